package dev.millwright.kafka;

import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** The topics that hold the stores. The files in the data folder are only a copy of these. */
public enum Changelog {
    GATEWAYS("gateways", Topic.READINGS),
    ASSETS("assets", Topic.BY_ASSET),
    RECENT_MESSAGES("recent-messages", Topic.BY_ASSET),
    CLASSES("classes", Topic.BY_CLASS);

    /** Small segments let a changelog be compacted soon, which keeps a rebuild of its store short. */
    public static final Map<String, String> SETTINGS = Map.of(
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
        return PipelineGroup.ID + "-" + store + "-changelog";
    }

    public String store() {
        return store;
    }

    /** The topic whose partitions it shares. */
    Topic source() {
        return source;
    }
}
