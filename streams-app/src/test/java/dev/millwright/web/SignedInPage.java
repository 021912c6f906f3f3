package dev.millwright.web;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What a real browser shows to someone who has signed in. Its callers are skipped where there is no Chromium. */
public final class SignedInPage implements AutoCloseable {

    private final Browser browser;

    public SignedInPage(Path profile) throws Exception {
        Optional<Path> chromium = Site.program("chromium");
        assumeTrue(chromium.isPresent(), "chromium is not installed");
        browser = new Browser(chromium.get(), profile);
    }

    /** Opens an asset that has an open action, on a server whose certificate signs itself. */
    public void open(URI server, String name, String password, String asset) throws Exception {
        browser.call("Security.setIgnoreCertificateErrors", Map.of("ignore", true));
        browser.open(new URI(
                "https", name + ":" + password, server.getHost(), server.getPort(), "/", null, "/assets/" + asset));
        browser.awaitText("#account", name);
        browser.awaitText("article.action", "Emergency");
        browser.awaitText("#link", "Live");
    }

    public String buttons() throws Exception {
        return browser.evaluate(
                        "[...document.querySelectorAll('button')].filter(node => node.offsetParent).map(node => node.innerText).join()")
                .asText();
    }

    public void acknowledge(String expectedName) throws Exception {
        browser.press("article.action button", "Acknowledge");
        browser.awaitText("article.action", "Acknowledged by " + expectedName);
    }

    @Override
    public void close() {
        browser.close();
    }
}
