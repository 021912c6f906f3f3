package dev.millwright.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.millwright.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountsCommandTest {

    /** The hash is of "correct horse", made by Python's hashlib. Every later version must read this file. */
    private static final String VERSION_1 = """
            version: 1
            accounts:
              - name: "ada"
                role: operator
                hash: "pbkdf2-sha256:1000:MDEyMzQ1Njc4OWFiY2RlZg:cBg8D2DungRB9k76szThf5ehfyBz991ay6PT8Srwk4M"
            """;

    @TempDir
    Path folder;

    @Test
    void addsListsAndRemovesInAFileThatOnlyItsOwnerReads() throws Exception {
        assertThat(add("correct horse", "007", "--role", "gateway", "--asset", "*-pump,yes", "--class", "1.10")
                        .status())
                .isZero();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-------");
        assertThat(file()).content().contains("pbkdf2-sha256:600000:").doesNotContain("horse");
        assertThat(Outcome.of("accounts", "list", "--accounts", file()).out().lines())
                .containsExactly("007  gateway for *-pump, yes, class 1.10", "1 account.");

        Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(Outcome.of("accounts", "remove", "007", "--accounts", file()).status())
                .isZero();
        assertThat(AccountsFile.read(file())).isEmpty();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-r-----");
    }

    @Test
    void readsTheFirstVersionOfTheFile() throws Exception {
        PasswordHash hash = AccountsFile.read(Files.writeString(file(), VERSION_1))
                .get("ada")
                .password();
        assertThat(hash.matches("correct horse")).isTrue();
        assertThat(hash.matches("correct horsE")).isFalse();
    }

    @Test
    void theSamePasswordNeverHashesTheSameTwice() {
        assertThat(PasswordHash.of("correct horse", 1).hash())
                .isNotEqualTo(PasswordHash.of("correct horse", 1).hash());
    }

    @Test
    void refusesWhatIsWrongAndChangesNothing() throws Exception {
        Files.writeString(file(), VERSION_1);
        refused(add("correct horse", "ada", "--role", "viewer"), "--replace");
        refused(add("correct horse", "bo", "--role", "veiwer"), "did you mean 'viewer'");
        refused(add("correct horse", "bo", "--role", "gateway"), "needs its assets");
        refused(add("correct horse", "bo", "--role", "viewer", "--asset", "x"), "only a gateway");
        refused(add("correct horse", "bo", "--role", "gateway", "--asset", "#"), "* stands for");
        refused(add("correct horse", "b:o", "--role", "viewer"), "name is 1 to 64");
        refused(add("horse", "bo", "--role", "viewer"), "8 to 1024");
        refused(add("correct horse", "bo", "--role", "viewer", "--password", "my horse"), "not taken as an argument");
        refused(Outcome.of("accounts", "remove", "bo", "--accounts", file()), "has no account");
        assertThat(file()).hasContent(VERSION_1);
    }

    @Test
    void aPasswordWrittenInPlaceOfItsHashIsRefusedAndNotRepeated() throws Exception {
        Files.writeString(file(), VERSION_1.replaceFirst("pbkdf2[^\"]+", "correct horse"));
        refused(Outcome.of("accounts", "list", "--accounts", file()), "accounts.yaml:5");
    }

    private Path file() {
        return folder.resolve("accounts.yaml");
    }

    private Outcome add(String password, String... args) throws Exception {
        Path secret = Files.writeString(folder.resolve("password"), password + "\n");
        return Outcome.of(Stream.concat(
                        Stream.of("accounts", "add", "--accounts", file(), "--password-file", secret), Stream.of(args))
                .toArray());
    }

    private static void refused(Outcome outcome, String cause) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause).doesNotContain("horse");
    }
}
