package dev.millwright.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.Outcome;
import dev.millwright.Running;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Headless Chromium, driven over its DevTools protocol on loopback. */
final class Browser implements WebSocket.Listener, AutoCloseable {

    private final Process process;
    private final WebSocket socket;
    private final Map<Integer, CompletableFuture<JsonNode>> calls = new ConcurrentHashMap<>();
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final StringBuilder partial = new StringBuilder();
    private String session;

    Browser(Path program, Path profile) throws Exception {
        process = new ProcessBuilder(
                        program.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--window-size=1400,1000",
                        "--remote-debugging-port=0",
                        "--user-data-dir=" + profile,
                        "about:blank")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Path file = profile.resolve("DevToolsActivePort");
            List<String> address = await().atMost(Running.PATIENCE)
                    .until(
                            () -> Files.exists(file) ? Files.readAllLines(file) : List.<String>of(),
                            lines -> lines.size() == 2);
            socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), this)
                    .get();
            String tab = call("Target.createTarget", Map.of("url", "about:blank"))
                    .path("targetId")
                    .asText();
            session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                    .path("sessionId")
                    .asText();
            call("Runtime.enable", Map.of());
            call("Log.enable", Map.of());
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    void open(URI address) throws Exception {
        call("Page.navigate", Map.of("url", address.toString()));
    }

    /** Uncaught exceptions, refused resources and whatever the page logged as an error. */
    List<String> errors() {
        return errors;
    }

    JsonNode evaluate(String script) throws Exception {
        JsonNode answer = call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true));
        assertThat(answer.has("exceptionDetails"))
                .as("%s gave %s", script, answer)
                .isFalse();
        return answer.at("/result/value");
    }

    void awaitText(String selector, String... parts) {
        await().atMost(Running.PATIENCE)
                .untilAsserted(() -> assertThat(
                                evaluate("[...document.querySelectorAll(`%s`)].map(node => node.innerText).join()"
                                                .formatted(selector))
                                        .asText())
                        .as("%s, with the errors %s", selector, errors)
                        .contains(parts));
    }

    /** Puts the focus on the button or link with this text, and presses Enter. */
    void press(String selector, String label) throws Exception {
        awaitText(selector, label);
        evaluate("[...document.querySelectorAll(`%s`)].find(node => node.innerText === `%s`).focus()"
                .formatted(selector, label));
        for (String type : List.of("keyDown", "keyUp")) {
            call(
                    "Input.dispatchKeyEvent",
                    Map.of("type", type, "key", "Enter", "windowsVirtualKeyCode", 13, "text", "\r"));
        }
    }

    void type(String selector, String text) throws Exception {
        evaluate("document.querySelector(`%s`).focus()".formatted(selector));
        call("Input.insertText", Map.of("text", text));
    }

    JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        int id = calls.size() + 1;
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        calls.put(id, answer);
        JsonObject message =
                new JsonObject().put("id", id).put("method", method).put("params", parameters);
        socket.sendText((session == null ? message : message.put("sessionId", session)).encode(), true)
                .get();
        JsonNode reply = answer.get(Running.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(reply.has("error")).as("%s gave %s", method, reply).isFalse();
        return reply.path("result");
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            JsonNode message = Outcome.parse(partial.toString());
            partial.setLength(0);
            if (message.has("id")) {
                calls.get(message.path("id").asInt()).complete(message);
            } else if (message.at("/params").has("exceptionDetails")
                    || message.at("/params/type").asText().equals("error")
                    || message.at("/params/entry/level").asText().equals("error")) {
                errors.add(message.toString());
            }
        }
        from.request(1);
        return null;
    }

    @Override
    public void close() {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
