package dev.millwright.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.millwright.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** A service of docker-compose.yml, so that tests run the settings that are shipped. */
record Service(JsonNode settings) {

    static Service named(String name) {
        return new Service(file().required("services").required(name));
    }

    static JsonNode file() {
        try {
            Object yaml = new Yaml().load(Files.readString(Project.file("docker-compose.yml")));
            return new ObjectMapper().valueToTree(yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String image() {
        return settings.required("image").asText();
    }

    String healthCheck() {
        return settings.required("healthcheck").required("test").asText();
    }

    /** The words of its command, with each container's address or path exchanged for one here. */
    List<String> command(Map<String, Object> here) {
        List<String> words = List.of(settings.required("command").asText().split(" ", -1));
        assertThat(words).containsAll(here.keySet());
        return words.stream()
                .map(word -> here.getOrDefault(word, word).toString())
                .toList();
    }

    Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>();
        settings.required("environment").forEachEntry((name, value) -> variables.put(name, value.asText()));
        return variables;
    }
}
