package dev.millwright.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds a port that is taken before anything slow has been started. */
final class Ports {

    private Ports() {}

    static void requireFree(String host, int port, String protocol, String option) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("assign requested address")) {
                throw new UncheckedIOException(host + " is not an address of this machine; check --listen.", e);
            }
            String cause = String.valueOf(e.getMessage()).contains("in use")
                    ? "is already in use"
                    : "cannot be opened (" + e.getMessage() + ")";
            throw new UncheckedIOException(
                    protocol + " port " + port + " " + cause + "; choose another with " + option + ".", e);
        }
    }
}
