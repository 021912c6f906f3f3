package dev.millwright.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.millwright.Outcome;
import dev.millwright.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program as a user would run it: from some folder, with some variables set. */
record Script(Path program, Path folder, Map<String, String> environment) {

    Script(Path program, Path folder) {
        this(program, folder, Map.of("JAVA_HOME", System.getProperty("java.home")));
    }

    Script with(String variable, String value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(variable, value);
        return new Script(program, folder, more);
    }

    ProcessBuilder command(Object... args) {
        List<String> line = new ArrayList<>(List.of(program.toString()));
        Arrays.stream(args).map(Object::toString).forEach(line::add);
        ProcessBuilder command = new ProcessBuilder(line).directory(folder.toFile());
        command.environment().putAll(environment);
        return command;
    }

    Outcome run(Object... args) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        Process process = command(args)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(Running.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("%s ends", program)
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(out, UTF_8), Files.readString(err, UTF_8));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
