package dev.millwright.file.plan;

import dev.millwright.file.report.TextPage;
import java.util.List;

/** An answer for a terminal. */
public final class PlanText {

    private PlanText() {}

    public static String of(Answer answer) {
        TextPage page = new TextPage()
                .paragraph(answer.file() + ": " + answer.model())
                .blankLine()
                .lead(answer.advice())
                .blankLine()
                .table(List.of(), Sheet.summary(answer));
        Sheet.tables(answer).forEach(table -> page.heading(table.title()).table(table.header(), table.rows()));
        if (!answer.remarks().isEmpty()) {
            page.blankLine();
        }
        answer.remarks().forEach(page::paragraph);
        return page.text();
    }
}
