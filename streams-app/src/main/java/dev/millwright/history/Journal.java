package dev.millwright.history;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The newest messages of one kind in their public form, for each asset and for the plant as a whole. */
public final class Journal {

    private static final int FOR_AN_ASSET = 1000;
    private static final int FOR_THE_PLANT = 10_000;

    private final Store store;
    private final String name;
    private final Set<String> due = new HashSet<>();

    Journal(Store store, String name) {
        this.store = store;
        this.name = name;
    }

    void add(String asset, long time, long offset, byte[] json) {
        for (String owner : List.of(asset, "")) {
            Key key = Key.of(owner).and(name).and(time).and(offset).and(asset);
            store.stage(key, json);
            if (key.isOneIn(kept(owner) / 10)) {
                due.add(owner);
            }
        }
    }

    void tidy() {
        for (String owner : due) {
            List<Key> keys = new ArrayList<>();
            store.scan(Key.of(owner).and(name), (key, value) -> keys.add(key));
            keys.stream().skip(kept(owner)).forEach(key -> store.stage(key, null));
            store.commit();
        }
        due.clear();
    }

    /** Newest first, of one asset or of all for null. Each is parsed when it is asked for. */
    public List<Supplier<ObjectNode>> read(@Nullable String asset) {
        String owner = requireNonNullElse(asset, "");
        List<Supplier<ObjectNode>> entries = new ArrayList<>();
        store.scan(
                Key.of(owner).and(name),
                (key, value) -> entries.add(() -> History.parse(value)) && entries.size() < kept(owner));
        return entries;
    }

    private static int kept(String owner) {
        return owner.isEmpty() ? FOR_THE_PLANT : FOR_AN_ASSET;
    }
}
