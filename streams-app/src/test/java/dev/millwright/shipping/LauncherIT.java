package dev.millwright.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.millwright.Outcome;
import dev.millwright.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher of a clone whose path has spaces, run through a link from another folder, with the real Maven. The clone
 * holds only what .dockerignore lets through, which shows that the image can be built from that.
 */
class LauncherIT {

    private static final String BUILDING = "Building Millwright. The first build also downloads its libraries.\n";
    private static final String RUNTIME_LIBRARY = "(<artifactId>awaitility</artifactId>[\\s\\S]*?<scope>)test";

    @TempDir
    Path folder;

    private Path clone;
    private Path app;
    private Script millwright;

    @BeforeEach
    void cloneTheProject() throws IOException {
        clone = folder.resolve("My Projects/mill wright");
        app = clone.resolve("streams-app");
        for (String line : Files.readAllLines(Project.file(".dockerignore"))) {
            if (line.startsWith("!") && Files.exists(Project.file(line.substring(1)))) {
                copy(Project.file(line.substring(1)), clone.resolve(line.substring(1)));
            }
        }
        Files.writeString(
                clone.resolve(".mvn/maven.config"),
                "--offline\n-Dmaven.repo.local=" + System.getProperty("maven.repository") + "\n");
        Path link = Files.createSymbolicLink(folder.resolve("mw"), folder.relativize(clone.resolve("millwright")));
        millwright = new Script(link, folder)
                .with(
                        "PATH",
                        Path.of(System.getProperty("maven.home"), "bin") + File.pathSeparator + System.getenv("PATH"));
    }

    @Test
    void buildsQuietlyWhenItIsMissingOrStaleAndKeepsNothingThatWasRemoved() throws Exception {
        String pom = Files.readString(app.resolve("pom.xml"));
        Files.writeString(app.resolve("pom.xml"), pom.replaceFirst(RUNTIME_LIBRARY, "$1runtime"));
        Path source = Files.writeString(app.resolve("src/main/java/Stray.java"), "class Stray {}");
        Path resource = Files.writeString(app.resolve("src/main/resources/Stray.txt"), "stray");
        Files.copy(Project.file("examples/plans/age-replacement.yaml"), folder.resolve("my plan.yaml"));

        FutureTask<Outcome> meanwhile = new FutureTask<>(() -> millwright.run("--version"));
        new Thread(meanwhile).start();
        Outcome first = millwright.run("plan", "--json", "my plan.yaml");

        assertThat(first.err() + meanwhile.get().err()).as("one build for both").isEqualTo(BUILDING);
        assertThat(first.json()).hasSize(1);
        assertThat(meanwhile.get().out()).matches("Millwright \\S+\n");
        assertThat(built()).contains("Stray.class", "Stray.txt").anyMatch(name -> name.startsWith("awaitility"));

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
        assertThat(millwright.run("plan", "--json", "my plan.yaml"))
                .as("a new time alone is no change")
                .isEqualTo(new Outcome(0, first.out(), ""));

        Files.delete(source);
        Files.delete(resource);
        Files.writeString(app.resolve("pom.xml"), pom);
        Outcome rebuilt = millwright.run("plan", "no such plan.yaml");

        assertThat(rebuilt.status()).isEqualTo(2);
        assertThat(rebuilt.err()).startsWith(BUILDING + "no such plan.yaml");
        assertThat(built()).noneMatch(name -> name.startsWith("Stray") || name.startsWith("awaitility"));
    }

    @Test
    void aBuildThatFailsSaysWhyInPlainTextOnStandardError() throws Exception {
        Files.writeString(clone.resolve("pom.xml"), "<project>");

        Outcome outcome = millwright.run("--version");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err())
                .contains("pom.xml")
                .endsWith("Millwright could not be built.\n")
                .doesNotContain("\033");
    }

    /** The names in the application's jar, and those of its libraries. */
    private List<String> built() throws IOException {
        try (JarFile jar =
                        new JarFile(app.resolve("target/quick/millwright.jar").toFile());
                Stream<Path> libraries = Files.list(app.resolve("target/quick/lib"))) {
            return Stream.concat(
                            jar.stream().map(JarEntry::getName),
                            libraries.map(library -> library.getFileName().toString()))
                    .toList();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }
}
