package dev.millwright.file.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An answer for a terminal. */
public final class PlanText {

    private static final int WIDTH = 100;
    private static final String INDENT = "  ";

    private PlanText() {}

    public static String of(Answer answer) {
        List<String> lines = new ArrayList<>(List.of(answer.file() + ": " + answer.model(), ""));
        lines.addAll(wrapped("", answer.advice()));
        lines.add("");
        List<List<String>> summary = Sheet.summary(answer).rows();
        int width = width(summary, 0);
        summary.forEach(row -> lines.addAll(wrapped(INDENT + padded(row.get(0), width), row.get(1))));
        for (Sheet table : Sheet.tables(answer)) {
            lines.addAll(List.of("", table.title()));
            lines.addAll(columns(Stream.concat(Stream.of(table.header()), table.rows().stream())
                    .toList()));
        }
        if (!answer.remarks().isEmpty()) {
            lines.add("");
        }
        answer.remarks().forEach(remark -> lines.addAll(wrapped("", remark)));
        // A name from a spec must not be able to steer the terminal.
        return lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .collect(Collectors.joining(System.lineSeparator()));
    }

    private static List<String> columns(List<List<String>> rows) {
        int last = rows.get(0).size() - 1;
        int[] widths =
                IntStream.range(0, last).map(column -> width(rows, column)).toArray();
        return rows.stream()
                .flatMap(row -> wrapped(
                        IntStream.range(0, last)
                                .mapToObj(column -> padded(row.get(column), widths[column]))
                                .collect(Collectors.joining("", INDENT, "")),
                        row.get(last))
                        .stream())
                .toList();
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length() + 2);
    }

    /** The text after its lead, with later lines set under its start. */
    private static List<String> wrapped(String lead, String text) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder(lead);
        for (String word : text.split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > Math.max(WIDTH, lead.length() + 40)) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        lines.add(line.toString().stripTrailing());
        return lines;
    }
}
