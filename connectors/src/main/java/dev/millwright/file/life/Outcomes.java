package dev.millwright.file.life;

import dev.millwright.file.table.Column;
import dev.millwright.file.table.Row;
import dev.millwright.file.table.Table;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The column that says whether each unit failed.
 *
 * @param inverted whether a yes in it means that the unit did not, as under the heading "censored"
 */
record Outcomes(Column column, boolean inverted, Vocabulary vocabulary) {

    private static final String YES_OR_NO =
            "[01]([.,]0+)?|true|false|yes|no|[ynx]|wahr|falsch|vrai|faux|ja|nein|oui|non";

    /** Of several likely columns, the first whose words are all known; a work order's "status" is seldom the one. */
    static Optional<Outcomes> in(Table table, Vocabulary vocabulary) {
        List<Column> events = Heading.EVENT.all(table).stream()
                .filter(column -> table.sample().stream().noneMatch(row -> row.isDate(column)))
                .toList();
        return events.stream()
                .filter(column -> isUnderstood(table, column, vocabulary)
                        || column.isCalled("event")
                        || column.isCalled("failed"))
                .findFirst()
                .map(column -> new Outcomes(column, false, vocabulary))
                .or(() -> Heading.CENSORED.in(table).map(column -> new Outcomes(column, true, vocabulary)))
                .or(() -> events.stream().findFirst().map(column -> new Outcomes(column, false, vocabulary)));
    }

    static boolean isUnderstood(Table table, Column column, Vocabulary vocabulary) {
        return table.sample().stream()
                .allMatch(row -> vocabulary.meaningOf(row.text(column)).isPresent());
    }

    Happening of(Row row) {
        String text = row.text(column).toLowerCase(Locale.ROOT);
        Happening happening = vocabulary.read(row, column);
        if (inverted && text.matches(YES_OR_NO)) {
            return happening.isFailure() ? Happening.RUNNING : Happening.FAILED;
        }
        return happening;
    }
}
