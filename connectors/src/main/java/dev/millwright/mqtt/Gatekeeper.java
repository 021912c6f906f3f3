package dev.millwright.mqtt;

import java.net.InetAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Decides who may connect to the endpoint. */
@FunctionalInterface
public interface Gatekeeper {

    /** Admits everyone to everything. */
    Gatekeeper OPEN = (username, password, address) -> CompletableFuture.completedFuture(Optional.of(Permit.ANYONE));

    /**
     * Answers, on any thread, with a permit or with none to refuse. It must not block: hash passwords elsewhere. A name
     * or password that the client did not send is null.
     */
    CompletionStage<Optional<Permit>> admit(@Nullable String username, @Nullable String password, InetAddress address);
}
