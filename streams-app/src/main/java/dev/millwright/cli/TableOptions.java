package dev.millwright.cli;

import dev.millwright.file.table.TableFormat;
import dev.millwright.file.table.TableFormat.DateOrder;
import dev.millwright.file.table.TableFormat.DecimalMark;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle what a table leaves open, for every command that reads one. */
final class TableOptions {

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = Marks.class,
            description = "The decimal mark, where a table's numbers do not show it.")
    private @Nullable DecimalMark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            converter = Orders.class,
            description = "How to read 01/02/2026, where a table's dates do not show it.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            converter = Zones.class,
            description = "The zone of times without an offset, such as Europe/Berlin. Default: UTC.")
    private ZoneId zone = ZoneOffset.UTC;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook. Default: the first table.")
    private @Nullable String sheet;

    TableFormat format() {
        return new TableFormat(decimal, dateOrder, zone, sheet);
    }

    /** The constant that a word names, in any letter case. */
    static <T extends Enum<T>> T choice(String word, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("expected one of "
                        + Arrays.toString(choices).toLowerCase(Locale.ROOT) + ", but found '" + word + "'"));
    }

    static final class Marks implements ITypeConverter<DecimalMark> {
        @Override
        public DecimalMark convert(String word) {
            return choice(word, DecimalMark.values());
        }
    }

    static final class Orders implements ITypeConverter<DateOrder> {
        @Override
        public DateOrder convert(String word) {
            return choice(word, DateOrder.values());
        }
    }

    static final class Zones implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String word) {
            try {
                return ZoneId.of(word);
            } catch (DateTimeException e) {
                throw new TypeConversionException(
                        "expected a zone such as Europe/Berlin or +01:00, but found '" + word + "'");
            }
        }
    }
}
