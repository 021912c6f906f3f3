package dev.millwright.file.plan;

import dev.millwright.file.report.Axis;
import dev.millwright.file.report.Chart;
import dev.millwright.file.report.Report;
import dev.millwright.policy.Plot;
import dev.millwright.text.Figures;
import java.util.List;
import java.util.OptionalDouble;

/** Answers as one self-contained page, each with its cost curve. */
public final class PlanReport {

    private PlanReport() {}

    public static Report of(List<Answer> answers) {
        Report report = new Report(answers.size() == 1 ? "Maintenance plan" : "Maintenance plans");
        for (Answer answer : answers) {
            report.heading(answer.file() + ": " + answer.model()).lead(answer.advice());
            answer.remarks().forEach(report::paragraph);
            report.table(List.of(), Sheet.summary(answer));
            for (int i = 0; i < answer.plots().size(); i++) {
                report.chart(chart(answer.plots().get(i), i == 0 ? answer.chosen() : OptionalDouble.empty()));
            }
            Sheet.tables(answer).forEach(table -> report.heading(table.title()).table(table.header(), table.rows()));
        }
        return report;
    }

    private static Chart chart(Plot plot, OptionalDouble chosen) {
        Chart chart = new Chart(plot.title(), Axis.linear(plot.xLabel()), Axis.linear(plot.yLabel()));
        for (Plot.Line line : plot.lines()) {
            double[] x = line.points().stream().mapToDouble(Plot.Point::x).toArray();
            double[] y = line.points().stream().mapToDouble(Plot.Point::y).toArray();
            if (x.length == 2) {
                chart.dashed(line.name(), x, y);
            } else {
                chart.line(line.name(), x, y);
            }
        }
        chosen.ifPresent(at -> chart.marker(at, "Plan: " + Figures.of(at)));
        return chart;
    }
}
