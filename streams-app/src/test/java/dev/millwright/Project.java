package dev.millwright;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Where tests find the project's own files and the public data sets. */
public final class Project {

    private Project() {}

    public static Path file(String name) {
        return Path.of(System.getProperty("project.root", "..")).resolve(name);
    }

    /** A file of the public data sets. Skips the calling test when the build was not given {@code -Ddatasets}. */
    public static Path dataset(String name) {
        String folder = System.getProperty("datasets", "");
        assumeFalse(folder.isBlank(), "the public data sets were not given with -Ddatasets");
        return file(folder).resolve(name);
    }
}
