package dev.millwright.web;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tables for a spreadsheet, in which text stays text. */
final class Csv {

    /** Without it, Excel does not take the file for UTF-8. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** What a spreadsheet would run as a formula. Where its separator is the semicolon, a cell starts after each. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

    private Csv() {}

    static Reply of(List<String> columns, Stream<List<String>> rows) {
        return Reply.of(
                "text/csv; charset=utf-8",
                Stream.concat(Stream.of(BYTE_ORDER_MARK + line(columns)), rows.map(Csv::line)));
    }

    private static String line(List<String> cells) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder().bufferSize(0).build(text)) {
            writer.writeRecord(cells.stream()
                    .map(cell -> FORMULA.matcher(cell).replaceAll("$1'"))
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
