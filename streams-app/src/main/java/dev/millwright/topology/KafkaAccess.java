package dev.millwright.topology;

import java.util.HashMap;
import java.util.Map;

/** How to reach Kafka. Every client that Millwright makes starts from these settings. */
public record KafkaAccess(String bootstrap) {

    Map<String, Object> clientSettings() {
        Map<String, Object> settings = new HashMap<>();
        settings.put("bootstrap.servers", bootstrap);
        settings.put("enable.metrics.push", false);
        return settings;
    }
}
