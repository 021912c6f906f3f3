package dev.millwright.notify;

import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Where and how a {@link Webhook} posts. The URL's path and the headers may be secret, so no message repeats them.
 *
 * @param timeout for one attempt, from connecting to the end of the answer
 * @param giveUpAfter how long one message is offered to a receiver that is there but answers with an error
 */
public record WebhookSettings(URI url, Map<String, String> headers, Duration timeout, Duration giveUpAfter) {

    private static final Duration LONGEST_TIMEOUT = Duration.ofMinutes(1);
    private static final Set<String> SET_BY_MILLWRIGHT = Set.of(
            "connection",
            "content-length",
            "content-type",
            "expect",
            "host",
            "idempotency-key",
            "transfer-encoding",
            "upgrade");

    public WebhookSettings {
        headers = Map.copyOf(headers);
        require(
                String.valueOf(url.getScheme()).matches("(?i)https?")
                        && url.getHost() != null
                        && url.getPort() <= 65_535,
                "url must be an address such as https://cmms.example.com/hooks/millwright");
        require(url.getRawUserInfo() == null, "url must not hold credentials; give an Authorization header");
        headers.forEach((name, value) -> {
            require(name.matches("[\\w!#$%&'*+.^`|~-]+"), "headers: a name has no spaces, colons or accents");
            require(!SET_BY_MILLWRIGHT.contains(name.toLowerCase(Locale.ROOT)), "headers: Millwright sets " + name);
            require(value.matches("[ -~]*"), "headers: the value of " + name + " must be one line of ASCII");
        });
        require(timeout.toMillis() > 0 && timeout.compareTo(LONGEST_TIMEOUT) <= 0, "timeout must be from 1ms to 1m");
    }

    /** The receiver's scheme, host and port, which are safe to show. */
    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getRawAuthority();
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
