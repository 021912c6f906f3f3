package dev.millwright.web;

import org.jspecify.annotations.Nullable;

/**
 * How an instance is doing.
 *
 * @param live false once it has failed for good and needs a restart
 * @param problem why it is not ready for work; null if it is
 */
public record Health(boolean live, @Nullable String problem) {

    public boolean ready() {
        return problem == null;
    }
}
