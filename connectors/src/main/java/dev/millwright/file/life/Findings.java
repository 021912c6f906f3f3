package dev.millwright.file.life;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.file.report.Page;
import dev.millwright.file.report.Report;
import dev.millwright.file.report.TextPage;
import dev.millwright.reliability.Life;
import java.util.Optional;

/** What a fit found, for a program, a terminal or a browser. */
public abstract sealed class Findings permits LifeFindings, RepairFindings, ServiceFindings {

    Findings() {}

    /** The life to plan with; counts of failures between services give none. */
    abstract Optional<Life> life();

    abstract void describe(Page page);

    public abstract ObjectNode json();

    public final String text() {
        TextPage page = new TextPage();
        describe(page);
        return page.text();
    }

    public final Report report(String title) {
        Report report = new Report(title);
        describe(report);
        return report;
    }
}
