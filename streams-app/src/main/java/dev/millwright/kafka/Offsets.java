package dev.millwright.kafka;

import static java.util.stream.Collectors.toMap;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka where partitions start and end, and how far the pipeline has read them. */
final class Offsets {

    private Offsets() {}

    static List<TopicPartition> partitions(Collection<TopicDescription> topics) {
        return topics.stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
    }

    static Map<TopicPartition, Long> starts(Admin admin, Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        return list(admin, partitions, OffsetSpec.earliest());
    }

    /** The very ends, past any transaction that is still open. */
    static Map<TopicPartition, Long> ends(Admin admin, Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        return list(admin, partitions, OffsetSpec.latest());
    }

    static Map<TopicPartition, OffsetAndMetadata> ofPipeline(Admin admin)
            throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(PipelineGroup.ID)
                .partitionsToOffsetAndMetadata()
                .get();
    }

    private static Map<TopicPartition, Long> list(Admin admin, Collection<TopicPartition> partitions, OffsetSpec spec)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(partitions.stream().collect(toMap(partition -> partition, partition -> spec)))
                .all()
                .get()
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }
}
