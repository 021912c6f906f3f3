package dev.millwright.file;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML or JSON file that knows where it stands, so that any complaint about it reads
 * {@code plant.yaml:14: feed-pump/winding/limits: ...}.
 */
public final class Setting {

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern DURATION = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(ms|s|m|min|h|d|w)");

    private final Path file;
    private final int line;
    private final String place;
    private final Node node;

    private Setting(Path file, int line, String place, Node node) {
        this.file = file;
        this.line = line;
        this.place = place;
        this.node = node;
    }

    public static Setting read(Path file) {
        try (Reader reader = TextFile.open(file)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return parse(file, text.toString());
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Reads text as though it were the content of the named file. */
    public static Setting parse(Path file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setMergeOnCompose(true);
        // JSON is YAML, except that it may be indented with tabs.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        try {
            Node root = new Yaml(options).compose(new StringReader(yaml));
            if (root == null) {
                throw new BadInputException(file + ":1: the file is empty");
            }
            return new Setting(file, lineOf(root), "", root);
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark().getLine() + 1;
            throw new BadInputException(file + ":" + line + ": not valid YAML or JSON: " + e.getProblem(), e);
        } catch (YAMLException e) {
            throw new BadInputException(file + ": not valid YAML or JSON: " + e.getMessage(), e);
        }
    }

    /** The same value under another name in complaints, such as an asset's id in place of its position. */
    public Setting named(String name) {
        return new Setting(file, line, name, node);
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** The keys and values of a mapping, in the order written. */
    public Map<String, Setting> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw error("expected keys with values, such as {key: value}, but found " + found());
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            int keyLine = lineOf(tuple.getKeyNode());
            String key = new Setting(file, keyLine, place, tuple.getKeyNode()).text();
            Setting value = new Setting(file, keyLine, place.isEmpty() ? key : place + "/" + key, tuple.getValueNode());
            if (entries.put(key, value) != null) {
                throw value.error("given twice; keep one");
            }
        }
        return entries;
    }

    /** Refuses any other key, so that a misspelling is never passed over. Call it before reading the keys. */
    public Setting allowOnly(String... keys) {
        return allowOnly(List.of(keys));
    }

    public Setting allowOnly(Collection<String> keys) {
        entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.named(place).error("unknown key '" + key + "'; " + Spelling.hint(key, keys));
            }
        });
        return this;
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(entries().get(key)).filter(value -> !value.isNull());
    }

    public Setting get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing"));
    }

    public List<Setting> items() {
        if (!(node instanceof SequenceNode sequence)) {
            throw error("expected a list, but found " + found());
        }
        List<Setting> items = new ArrayList<>();
        for (Node item : sequence.getValue()) {
            items.add(new Setting(file, lineOf(item), place + "[" + (items.size() + 1) + "]", item));
        }
        return items;
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar) || isNull()) {
            throw error("expected a single value, but found " + found());
        }
        return scalar.getValue();
    }

    /** A finite number. */
    public double number() {
        String text = text().strip();
        if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
            throw error("expected a number such as 12.5, but found " + found());
        }
        return Double.parseDouble(text);
    }

    public int integer() {
        double number = number();
        if (number != (int) number) {
            throw error("expected a whole number, but found " + found());
        }
        return (int) number;
    }

    public boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error("expected true or false, but found " + found());
        };
    }

    public Duration duration() {
        Matcher matcher = DURATION.matcher(text().strip());
        if (!matcher.matches()) {
            throw error("expected a time with its unit, such as 5s, 2m, 8h or 3d, but found " + found());
        }
        long millis =
                switch (matcher.group(2)) {
                    case "ms" -> 1;
                    case "s" -> 1_000;
                    case "m", "min" -> 60_000;
                    case "h" -> 3_600_000;
                    case "d" -> 86_400_000;
                    default -> 604_800_000;
                };
        return Duration.ofMillis(Math.round(Double.parseDouble(matcher.group(1)) * millis));
    }

    /** The choice that this value names, in any letter case. */
    public <T> T oneOf(Map<String, T> choices) {
        String text = text();
        return choices.entrySet().stream()
                .filter(choice -> choice.getKey().equalsIgnoreCase(text))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> error("unknown value '" + text + "'; "
                        + Spelling.hint(text, choices.keySet().stream().sorted().toList())));
    }

    /** The file that this value names, relative to the file it stands in. */
    public Path path() {
        return build(() -> file.resolveSibling(text()));
    }

    /** Runs a constructor, and lays its {@link IllegalArgumentException} at this value's door. */
    public <T> T build(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public BadInputException error(String cause) {
        return new BadInputException(file + ":" + line + ": " + (place.isEmpty() ? "" : place + ": ") + cause);
    }

    private boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    private String found() {
        if (node instanceof ScalarNode scalar) {
            return isNull() ? "nothing" : "'" + scalar.getValue() + "'";
        }
        return isList() ? "a list" : "keys with values";
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
