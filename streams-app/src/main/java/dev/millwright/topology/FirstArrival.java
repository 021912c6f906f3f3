package dev.millwright.topology;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.TimestampExtractor;

/** Dates a record that is sent through again by its first arrival, which is the time of a reading that has none of its own. */
public final class FirstArrival implements TimestampExtractor {

    static final String HEADER = "first-arrival";

    static void stamp(ProducerRecord<?, ?> record, Instant arrival) {
        record.headers().add(HEADER, Long.toString(arrival.toEpochMilli()).getBytes(US_ASCII));
    }

    @Override
    public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
        Header header = record.headers().lastHeader(HEADER);
        if (header == null || header.value() == null) {
            return record.timestamp();
        }
        String millis = new String(header.value(), US_ASCII);
        return millis.matches("\\d{13}") ? Math.min(Long.parseLong(millis), record.timestamp()) : record.timestamp();
    }
}
