package dev.spiketwin.proxy.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One tab of an installed headless Chromium, driven over the DevTools protocol with real mouse and key events. */
final class Browser implements AutoCloseable, WebSocket.Listener {
    private static final Map<String, Integer> KEY_CODES =
            Map.of("Tab", 9, "Enter", 13, "End", 35, "Home", 36, "ArrowRight", 39, "ArrowDown", 40);

    /** Uncaught exceptions, breaches of the content security policy, and whatever else the console would show. */
    final List<String> complaints = new CopyOnWriteArrayList<>();

    /** The address of every request and WebSocket of the page. */
    final Set<String> requested = ConcurrentHashMap.newKeySet();

    /** The status of each failed request, which the console shows too; 0 if it had no answer. */
    final Set<Integer> failures = ConcurrentHashMap.newKeySet();

    private final Map<Integer, CompletableFuture<JsonNode>> answers = new ConcurrentHashMap<>();
    private final StringBuilder partial = new StringBuilder();
    private final Process process;
    private final WebSocket socket;
    private int lastId;

    Browser(Path folder) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Programs.require("chromium"),
                "--headless",
                "--disable-gpu",
                "--hide-scrollbars",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + folder.resolve("profile"),
                "about:blank"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Path log = folder.resolve("chromium.log");
        ProcessBuilder launcher =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        launcher.environment().put("TMPDIR", folder.toString());
        process = launcher.start();
        try {
            File portFile = folder.resolve("profile/DevToolsActivePort").toFile();
            Client.await("Chromium", () -> portFile.length() > 0 || !process.isAlive());
            assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
            URI newTab = URI.create(
                    "http://127.0.0.1:" + Files.readAllLines(portFile.toPath()).get(0) + "/json/new");
            String tab = Client.HTTP
                    .sendAsync(
                            HttpRequest.newBuilder(newTab)
                                    .PUT(HttpRequest.BodyPublishers.noBody())
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body();
            socket = Client.HTTP
                    .newWebSocketBuilder()
                    .buildAsync(
                            URI.create(Client.json(tab)
                                    .path("webSocketDebuggerUrl")
                                    .asText()),
                            this)
                    .join();
            Stream.of("Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable", Map.of()));
            call("Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
        } catch (IOException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    void open(String address) {
        call("Page.navigate", Map.of("url", address));
    }

    void resize(int width, int height) {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    JsonNode evaluate(String expression) {
        JsonNode answer = call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true));
        assertThat(answer.path("exceptionDetails")).as(expression).isEmpty();
        return answer.at("/result/value");
    }

    /** What can be seen of an element; empty if it is hidden or absent. */
    String text(String selector) {
        return evaluate("(e => e?.checkVisibility() ? e.innerText : '')(" + element(selector) + ")")
                .asText();
    }

    /** Fails at once if the page has complained. */
    void await(String what, BooleanSupplier condition) {
        Client.await(what, () -> {
            assertThat(complaints).isEmpty();
            return condition.getAsBoolean();
        });
    }

    void awaitText(String selector, String part) {
        await("'" + part + "' in " + selector, () -> text(selector).contains(part));
    }

    void click(String selector) {
        await(
                selector,
                () -> evaluate(element(selector) + "?.checkVisibility()").asBoolean());
        JsonNode box = evaluate("(e => (e.scrollIntoView({block: 'center'}), e.getBoundingClientRect().toJSON()))("
                + element(selector) + ")");
        double x = box.path("x").asDouble() + box.path("width").asDouble() / 2;
        double y = box.path("y").asDouble() + box.path("height").asDouble() / 2;
        for (String type : List.of("mousePressed", "mouseReleased")) {
            call("Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
        }
    }

    /** Moves the focus to an element with the Tab key alone, so it fails if the keyboard cannot get there. */
    void tabTo(String selector) {
        for (int presses = 0;
                !evaluate("document.activeElement === " + element(selector)).asBoolean();
                presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(300);
            press("Tab");
        }
    }

    void press(String key) {
        for (String type : List.of("keyDown", "keyUp")) {
            call(
                    "Input.dispatchKeyEvent",
                    Map.of(
                            "type",
                            type,
                            "key",
                            key,
                            "windowsVirtualKeyCode",
                            KEY_CODES.get(key),
                            "text",
                            key.equals("Enter") ? "\r" : ""));
        }
    }

    /** Into the focused field, followed by Enter. */
    void enter(String text) {
        call("Input.insertText", Map.of("text", text));
        press("Enter");
    }

    /** How many pixels of a canvas have a colour such as 0x0072B2, and are at least half opaque. */
    int pixels(String selector, int colour) {
        return evaluate("""
                ((canvas, rgb) => {
                  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                  copy.drawImage(canvas, 0, 0);
                  const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
                  let count = 0;
                  for (let i = 0; i < data.length; i += 4) {
                    if (data[i + 3] > 127 && [0, 1, 2].every(c => Math.abs(data[i + c] - (rgb >> 16 - 8 * c & 255)) < 4)) count++;
                  }
                  return count;
                })(%s, %s)""".formatted(element(selector), colour)).asInt();
    }

    /** Saves a picture of the tab, if the system property spiketwin.screenshots names a folder. */
    void screenshot(String name) throws IOException {
        String folder = System.getProperty("spiketwin.screenshots");
        if (folder != null) {
            String png = call("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                    .path("data")
                    .asText();
            Files.write(Path.of(folder, name + ".png"), Base64.getDecoder().decode(png));
        }
    }

    private static String element(String selector) {
        return "document.querySelector(" + TextNode.valueOf(selector) + ")";
    }

    private JsonNode call(String method, Map<String, Object> parameters) {
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        answers.put(++lastId, answer);
        socket.sendText(
                        Client.json(Map.of("id", lastId, "method", method, "params", parameters))
                                .toString(),
                        true)
                .join();
        JsonNode message = answer.orTimeout(90, TimeUnit.SECONDS).join();
        assertThat(message.path("error")).as(method).isEmpty();
        return message.path("result");
    }

    @Override
    public CompletionStage<?> onText(WebSocket source, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            receive(Client.json(partial.toString()));
            partial.setLength(0);
        }
        source.request(1);
        return null;
    }

    private void receive(JsonNode message) {
        JsonNode parameters = message.path("params");
        switch (message.path("method").asText()) {
            case "" -> answers.remove(message.path("id").asInt()).complete(message);
            case "Runtime.exceptionThrown", "Runtime.consoleAPICalled" -> complaints.add(parameters.toString());
            case "Network.requestWillBeSent" ->
                requested.add(parameters.at("/request/url").asText());
            case "Network.webSocketCreated" ->
                requested.add(parameters.path("url").asText());
            case "Log.entryAdded" -> log(parameters.path("entry"));
            default -> {}
        }
    }

    private void log(JsonNode entry) {
        if (entry.path("source").asText().equals("network")) {
            Matcher status = Pattern.compile("status of (\\d+)")
                    .matcher(entry.path("text").asText());
            failures.add(status.find() ? Integer.parseInt(status.group(1)) : 0);
        } else if (entry.path("level").asText().matches("error|warning")) {
            complaints.add(entry.toString());
        }
    }

    /** Waits for the children too, since they write to the profile. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
        // An orphan stays listed until it is reaped, but has no command any more.
        Client.await(
                "Chromium's end",
                () -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    }
}
