package dev.millwright.topology;

import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** The topics that hold the stores. The files in the data folder are only a copy of these. */
enum Changelog {
    GATEWAYS(StoredMemory.NAME, Topic.READINGS),
    ASSETS(AssetStore.NAME, Topic.BY_ASSET),
    RECENT_MESSAGES(AssetStage.RECENT_STORE, Topic.BY_ASSET),
    CLASSES(ClassStage.STORE, Topic.BY_CLASS);

    /** Small segments let a changelog be compacted soon, which keeps a rebuild of its store short. */
    static final Map<String, String> SETTINGS = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
            "CreateTime",
            TopicConfig.SEGMENT_BYTES_CONFIG,
            String.valueOf(32 << 20));

    private final String store;
    private final Topic source;

    Changelog(String store, Topic source) {
        this.store = store;
        this.source = source;
    }

    /** Its name in Kafka, which is the one that Kafka Streams looks for. */
    String id() {
        return Pipeline.APPLICATION + "-" + store + "-changelog";
    }

    String store() {
        return store;
    }

    /** The topic whose partitions it shares. */
    Topic source() {
        return source;
    }
}
