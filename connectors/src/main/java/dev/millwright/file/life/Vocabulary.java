package dev.millwright.file.life;

import static java.util.stream.Collectors.joining;

import dev.millwright.file.table.Column;
import dev.millwright.file.table.Row;
import dev.millwright.text.Words;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads the words and codes that say what happened, and remembers how, so that the reader can check. */
final class Vocabulary {

    private record Rule(Pattern pattern, Happening meaning) {

        static Rule whole(String words, Happening meaning) {
            return new Rule(Pattern.compile("^(?:" + words + ")$"), meaning);
        }

        static Rule anywhere(String beginnings, Happening meaning) {
            return new Rule(Pattern.compile("\\b(?:" + beginnings + ")"), meaning);
        }
    }

    /**
     * The first that matches decides: "replaced after failure" is a failure, and "no fault found" is not. "F" is a
     * failure; "T" is left unknown, so that a column of T and F is refused and not read upside down.
     */
    private static final List<Rule> RULES = List.of(
            Rule.whole("1|1 0+|true|yes|y|f|x|wahr|vrai|ja|oui|dead|died|event|exact", Happening.FAILED),
            Rule.whole("0|0 0+|false|no|n|s|c|r|falsch|faux|nein|non|alive|good|right|end", Happening.RUNNING),
            Rule.anywhere("(?:replac|renew|overhaul).* (?:no|not|without|before) (?:fail|fault)", Happening.REPLACED),
            Rule.anywhere(
                    "(?:no|not|non|without|before) (?:yet )?(?:fail|fault|defect|leak|damage)", Happening.RUNNING),
            Rule.anywhere(
                    "fail|broke|break ?down|seiz|burn(?:t|ed| ?out)|fault|trip(?:ped)?\\b|corrective|cm\\b|unplanned|unscheduled"
                            + "|emergency",
                    Happening.FAILED),
            Rule.anywhere("(?:prevent|planned|scheduled).* repair", Happening.REPLACED),
            Rule.anywhere("repair|fixed", Happening.REPAIRED),
            Rule.anywhere("(?:oil|grease) (?:change|replace)|(?:change|replace)d? (?:oil|grease)", Happening.RUNNING),
            Rule.anywhere("replac|renew|overhaul|rebuil|swap|exchang|change ?d? ?out", Happening.REPLACED),
            Rule.anywhere("install|commission|fitted|new\\b|put in", Happening.INSTALLED),
            Rule.anywhere("remov|retire|decommission|scrap|sold|withdraw", Happening.REMOVED),
            Rule.anywhere(
                    "inspect|check|lubric|greas|clean|calibrat|adjust|align|test|servic|maintained|suspen|censor|surviv"
                            + "|running|working|operating|ok\\b|stopped|started|acknowledged|shelved|end of",
                    Happening.RUNNING),
            Rule.anywhere("prevent|planned|scheduled|pm\\b", Happening.REPLACED));

    private static final int WORDS_SHOWN = 5;
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}-]+|(?<=.)-");

    private final Map<String, Happening> known = new HashMap<>();
    private final Map<Happening, SortedSet<String>> met = new EnumMap<>(Happening.class);

    Vocabulary(Map<String, Happening> own) {
        own.forEach((word, meaning) -> known.put(tidy(word), meaning));
    }

    Happening read(Row row, Column column) {
        String text = row.text(column);
        Happening meaning = meaningOf(text)
                .orElseThrow(() -> row.error(
                        column,
                        text.isEmpty()
                                ? "the cell is empty; say whether the unit failed (1) or not (0)"
                                : "cannot tell whether '" + text + "' is a failure; write 1 or 0, or give its meaning,"
                                        + " as in --event '" + text
                                        + "=failed' (or replaced, installed, removed, running)"));
        met.computeIfAbsent(meaning, unused -> new TreeSet<>()).add(text.toLowerCase(Locale.ROOT));
        return meaning;
    }

    Optional<Happening> meaningOf(String text) {
        String words = tidy(text);
        return Optional.ofNullable(known.computeIfAbsent(
                words,
                unused -> RULES.stream()
                        .filter(rule -> rule.pattern.matcher(words).find())
                        .map(Rule::meaning)
                        .findFirst()
                        .orElse(null)));
    }

    /** "Read as failed: breakdown, seized. Read as …", for the words met so far. */
    String summary() {
        return met.entrySet().stream()
                .map(entry -> "Read as " + Words.id(entry.getKey()) + ": "
                        + entry.getValue().stream().limit(WORDS_SHOWN).collect(joining("', '", "'", "'"))
                        + (entry.getValue().size() > WORDS_SHOWN ? " and others." : "."))
                .collect(joining(" "));
    }

    private static String tidy(String text) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }
}
