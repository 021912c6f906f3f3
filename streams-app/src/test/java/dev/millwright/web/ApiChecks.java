package dev.millwright.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.Outcome;
import dev.millwright.text.Words;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

interface ApiChecks {

    Site site();

    @Test
    default void assetsAreListedBeforeTheyAreHeardAPageAtATime() throws Exception {
        HttpResponse<String> first = site().get("assets?search=IDLE&status=unknown&limit=3");
        String next = first.headers().firstValue("Link").orElseThrow().replaceAll("</api/v1/(.*)>.*", "$1");

        assertThat(first.headers().firstValue("X-Total-Count")).hasValue("5");
        assertThat(Outcome.parse(first.body()).findValuesAsText("asset")).containsExactly("idle-1", "idle-2", "idle-3");
        assertThat(site().json(next).findValuesAsText("asset")).containsExactly("idle-4", "idle-5");
        assertThat(site().get(next).headers().firstValue("Link")).isEmpty();
    }

    @Test
    default void theGoodReadingsOfAPostAreAssessedAndTheBadBecomeDeadLetters() throws Exception {
        HttpResponse<String> response = site().post("readings", """
                [{"asset":"posted","sensor":"winding","value":61.5},{"asset":"posted","sensor":"nose","value":1}]""");

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains("unknown sensor 'nose'", "\"accepted\":1", "\"refused\":1");
        site().once(
                        "assets/posted",
                        asset -> asset.at("/sensors/1/features/temperature").asDouble() == 61.5);
        site().once("dead-letters", kinds -> kinds.findValuesAsText("sensor").contains("nose"));
    }

    @Test
    default void anActionIsListedUntilWorkClosesIt() throws Exception {
        site().heat("hot", 120);
        site().once("actions?asset=hot", open -> open.at("/0/action").asText().equals("emergency"));
        assertThat(site().json("alerts?asset=hot").at("/0/level").asText()).isEqualTo("danger");
        assertThat(site().get("plan.ics?asset=hot").body())
                .contains("UID:hot/action@millwright\r\n", "SUMMARY:Emergency: hot\r\n");

        HttpResponse<String> mixed = site().post("events", """
                [{"asset":"hot","event":"failed"},{"asset":"hot","event":"polished"}]""");
        assertThat(mixed.statusCode()).isEqualTo(400);
        assertThat(mixed.body()).contains("unknown event 'polished'");
        assertThat(site().post("events", "{\"asset\":\"hot\",\"event\":\"repaired\"}")
                        .statusCode())
                .isEqualTo(202);

        site().once("actions?asset=hot", JsonNode::isEmpty);
        site().once(
                        "actions?asset=hot&show=closed",
                        closed -> closed.at("/0/outcome").asText().equals("repaired"));
        assertThat(site().once("events?asset=hot", log -> !log.isEmpty()).findValuesAsText("event"))
                .containsExactly("repaired");
    }

    @Test
    default void aWaveformGivesALeanSpectrumWithItsFaultFrequencies() throws Exception {
        site().shake("shaken");

        JsonNode axis =
                site().once("assets/shaken/spectra", axes -> !axes.isEmpty()).get(0);
        JsonNode detail = axis.at("/latest/detail");
        ByteBuffer lines = ByteBuffer.wrap(
                        Base64.getDecoder().decode(detail.at("/amplitudes/data").asText()))
                .order(ByteOrder.LITTLE_ENDIAN);
        int line = (int) Math.round(100 / detail.path("resolution").asDouble());
        assertThat(lines.getShort(2 * line) * detail.at("/amplitudes/scale").asDouble())
                .isCloseTo(0.5, within(0.02));
        assertThat(axis.at("/frequencies/outer-race").asDouble()).isCloseTo(89.6, within(0.5));
        assertThat(axis.path("latest").toString()).hasSizeLessThan(9000).contains("\"envelope\"", "\"waveform\"");
    }

    @Test
    default void anErrorNamesItsCause() throws Exception {
        for (String[] example : new String[][] {
            {"assets/nobody", "404", "no asset 'nobody'"},
            {"assets/hot/trends?sensor=nose", "404", "no sensor 'nose'"},
            {"assets/hot/trends?from=yesterday", "400", "'from' is a time"},
            {"assets?limit=0", "400", "from 1 to 10000"},
            {"assets?staus=ok", "400", "unknown parameter 'staus'"},
            {"alerts?show=some", "400", "open, closed, all"},
            {"readings", "405", "does not take GET"},
            {"machines", "404", "openapi.json"}
        }) {
            HttpResponse<String> response = site().get(example[0]);
            assertThat(response.statusCode()).as(example[0]).hasToString(example[1]);
            assertThat(Outcome.parse(response.body()).path("error").asText()).contains(example[2]);
        }
    }

    @Test
    default void theOpenApiDocumentHasEveryRouteParameterAndField() throws Exception {
        site().shake("shaken");
        site().once("assets/shaken/spectra", axes -> !axes.isEmpty());
        JsonNode document = site().json("openapi.json");
        List<String> documented = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, methods) ->
                        methods.forEachEntry((method, operation) -> documented.add(method + " " + path + " "
                                + operation
                                        .path("parameters")
                                        .valueStream()
                                        .map(parameter -> resolve(document, parameter))
                                        .filter(parameter ->
                                                parameter.path("in").asText().equals("query"))
                                        .map(parameter -> parameter.path("name").asText())
                                        .toList())));

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Api.GETS.stream()
                                        .map(get ->
                                                "get " + get.path().replace(":id", "{id}") + " " + get.parameters()),
                                Api.POSTS.keySet().stream().map(path -> "post " + path + " []"))
                        .toList());
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            JsonNode schema = path.getValue().at("/get/responses/200/content/application~1json/schema");
            if (!schema.isMissingNode()) {
                conforms(
                        document,
                        schema,
                        site().json(path.getKey().substring(1).replace("{id}", "shaken")),
                        path.getKey());
            }
        }
    }

    private static void conforms(JsonNode document, JsonNode given, JsonNode value, String where) {
        JsonNode schema =
                resolve(document, given.has("oneOf") ? given.path("oneOf").get(value.isNull() ? 1 : 0) : given);
        String type = value.isIntegralNumber() ? "integer|number" : Words.id(value.getNodeType());
        assertThat(schema.path("type").toString()).as(where).containsPattern(type);
        if (value.isArray()) {
            value.forEach(item -> conforms(document, schema.path("items"), item, where));
        } else if (schema.has("properties") || schema.has("additionalProperties")) {
            value.forEachEntry((name, field) -> conforms(
                    document,
                    schema.has("properties")
                            ? schema.path("properties").path(name)
                            : schema.path("additionalProperties"),
                    field,
                    where + " " + name));
        }
    }

    private static JsonNode resolve(JsonNode document, JsonNode node) {
        return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
    }
}
