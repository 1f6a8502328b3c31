package dev.spiketwin.proxy.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Served;
import dev.spiketwin.testing.Scripts;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageFilesTest extends Served {
    @Test
    void everyScriptPassesTheStrictTypeCheck(@TempDir Path folder) throws Exception {
        new Scripts(folder).assertStrictlyTyped(PageRoutes.class.getResource("files"));
    }

    @ParameterizedTest
    @CsvSource({
        "/, text/html",
        "/page/main.js, text/javascript",
        "/page/report.css, text/css",
        "/page/icon.svg, image/svg+xml"
    })
    void filesComeWithTheirTypeAndAPolicyThatAllowsOnlyTheServer(String path, String mediaType) {
        Client.Answer answer = client.get("~" + path);

        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.header("Content-Type")).startsWith(mediaType);
        assertThat(answer.header("Content-Security-Policy"))
                .contains("default-src 'none'", "connect-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "*", "http");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none.js",
                "index.html",
                "examples.json",
                "..%2Fexamples.json",
                "%2Fdev%2Fspiketwin%2Freport%2Ftimeline.js"
            })
    void nothingElseIsServed(String name) {
        assertThat(client.get("~/page/" + name).status()).isIn(400, 404);
    }
}
