package dev.millwright.file.life;

import dev.millwright.file.report.Chart;
import dev.millwright.file.report.Report;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Somewhere to set out findings, so that the terminal and the report say the same. */
interface Page {

    void lead(String text);

    void heading(String text);

    void paragraph(String text);

    void table(List<String> header, List<List<String>> rows);

    void chart(Supplier<Chart> chart);

    record Html(Report report) implements Page {

        @Override
        public void lead(String text) {
            report.lead(text);
        }

        @Override
        public void heading(String text) {
            report.heading(text);
        }

        @Override
        public void paragraph(String text) {
            report.paragraph(text);
        }

        @Override
        public void table(List<String> header, List<List<String>> rows) {
            report.table(header, rows);
        }

        @Override
        public void chart(Supplier<Chart> chart) {
            report.chart(chart.get());
        }
    }

    final class Text implements Page {

        private static final int WIDTH = 100;

        private final StringBuilder text = new StringBuilder();

        @Override
        public void lead(String words) {
            paragraph(words);
        }

        @Override
        public void heading(String words) {
            text.append('\n').append(words).append('\n');
        }

        @Override
        public void paragraph(String words) {
            String line = words.replaceAll("\\p{Cntrl}", " ");
            text.append(line.replaceAll("(.{1," + WIDTH + "})(?: +|$)", "$1\n"));
        }

        @Override
        public void table(List<String> header, List<List<String>> rows) {
            List<List<String>> lines =
                    Stream.concat(Stream.of(header), rows.stream()).toList();
            int[] widths = new int[header.size()];
            for (List<String> cells : lines) {
                for (int i = 0; i < widths.length; i++) {
                    widths[i] = Math.max(widths[i], cells.get(i).length());
                }
            }
            for (List<String> cells : lines) {
                StringBuilder line = new StringBuilder("  ");
                for (int i = 0; i < widths.length; i++) {
                    line.append(cells.get(i))
                            .append(" ".repeat(widths[i] - cells.get(i).length() + 3));
                }
                text.append(line.toString().stripTrailing()).append('\n');
            }
        }

        @Override
        public void chart(Supplier<Chart> chart) {
            // A terminal has the tables alone.
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
