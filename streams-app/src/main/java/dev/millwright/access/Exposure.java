package dev.millwright.access;

import io.netty.util.NetUtil;
import io.vertx.core.net.KeyCertOptions;
import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where MQTT and HTTP listen, and what protects them there. None can be made that is open to the network by accident.
 *
 * @param accounts null to admit everyone
 * @param tls null for plain TCP
 * @param unprotected whether everyone is meant to be admitted, from wherever they come
 */
public record Exposure(
        InetAddress address,
        @Nullable Accounts accounts,
        @Nullable KeyCertOptions tls,
        boolean unprotected) {

    public Exposure {
        if (unprotected && accounts != null) {
            throw new IllegalArgumentException("Give --accounts or --unprotected, not both.");
        }
        if (!address.isLoopbackAddress() && accounts == null && !unprotected) {
            throw new IllegalArgumentException(
                    "Other machines can reach " + NetUtil.toAddressString(address)
                            + ", so give --accounts FILE (see 'millwright accounts --help'), or --unprotected to admit everyone.");
        }
    }

    public String host() {
        return NetUtil.toAddressString(address);
    }

    public URI mqtt(int port) {
        return uri(tls == null ? "tcp" : "ssl", port);
    }

    public URI http(int port) {
        return uri(tls == null ? "http" : "https", port);
    }

    /** A line for the console, if there is cause for one. */
    public Optional<String> warning() {
        if (address.isLoopbackAddress() || (accounts != null && tls != null)) {
            return Optional.empty();
        }
        return Optional.of(
                accounts == null
                        ? "Warning: whoever can reach " + host()
                                + " can see the plant, send readings and silence alarms."
                        : "Warning: passwords cross the network in clear; give --tls-cert and --tls-key.");
    }

    private URI uri(String scheme, int port) {
        return URI.create(scheme + "://" + NetUtil.toSocketAddressString(host(), port));
    }
}
