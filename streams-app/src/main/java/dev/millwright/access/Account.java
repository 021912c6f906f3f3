package dev.millwright.access;

import java.util.regex.Pattern;

/** Someone or something that may sign in. */
public record Account(String name, Grant grant, PasswordHash password) {

    /** HTTP Basic cannot carry a colon in a name. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");

    public Account {
        requireName(name);
    }

    public static void requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "an account's name is 1 to 64 letters, digits and . _ @ -, and starts with a letter or a digit");
        }
    }
}
