package dev.millwright.topology;

import dev.millwright.decision.AssetState;
import dev.millwright.decision.Channel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The states of one partition's assets. They are held decoded, and each change is written through to the store, under
 * the asset's id for the asset's own part and under {@code asset/sensor} for each sensor's.
 */
final class AssetStore {

    private final KeyValueStore<String, byte[]> store;
    private final Map<String, AssetState> states = new LinkedHashMap<>();

    AssetStore(KeyValueStore<String, byte[]> store) {
        this.store = store;
        Map<String, Map<String, Channel>> channels = new HashMap<>();
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            entries.forEachRemaining(entry -> {
                String[] key = entry.key.split("/", 2);
                if (key.length == 1) {
                    states.put(key[0], Stored.read(entry.value, AssetState.class));
                } else {
                    channels.computeIfAbsent(key[0], asset -> new LinkedHashMap<>())
                            .put(key[1], Stored.read(entry.value, Channel.class));
                }
            });
        }
        states.replaceAll((asset, state) -> state.withChannels(channels.getOrDefault(asset, Map.of())));
    }

    List<String> assets() {
        return List.copyOf(states.keySet());
    }

    AssetState get(String asset) {
        return states.getOrDefault(asset, AssetState.NEW);
    }

    /** Tells whether anything changed. */
    @SuppressWarnings("ReferenceEquality") // A step hands back the same object for what it has left alone.
    boolean put(String asset, AssetState state) {
        AssetState before = get(asset);
        if (state == before) {
            return false;
        }
        states.put(asset, state);
        store.put(asset, Stored.write(state.withChannels(Map.of())));
        state.channels().forEach((sensor, channel) -> {
            if (channel != before.channels().get(sensor)) {
                store.put(asset + "/" + sensor, Stored.write(channel));
            }
        });
        for (String sensor : before.channels().keySet()) {
            if (!state.channels().containsKey(sensor)) {
                store.delete(asset + "/" + sensor);
            }
        }
        return true;
    }
}
