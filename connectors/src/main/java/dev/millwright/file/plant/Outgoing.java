package dev.millwright.file.plant;

import dev.millwright.file.Setting;
import dev.millwright.text.Words;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The kinds of message that can be sent to a broker or a webhook. */
public enum Outgoing {
    ALERTS,
    ACTIONS,
    /** Requests to gateways, such as for a Sparkplug rebirth. */
    COMMANDS;

    /** Those of the choices that a list names, or all of them where there is no list. */
    static Set<Outgoing> read(Optional<Setting> list, Outgoing... choices) {
        Map<String, Outgoing> byName = Arrays.stream(choices).collect(Collectors.toMap(Words::id, kind -> kind));
        return list.map(given ->
                        given.items().stream().map(item -> item.oneOf(byName)).collect(Collectors.toUnmodifiableSet()))
                .orElse(Set.of(choices));
    }
}
