package dev.millwright.benchmarks.pipeline;

import java.net.URI;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A Paho client that subscribes at QoS 1, and tells of the topic of each message. */
final class Subscriber implements AutoCloseable {

    private final MqttClient client;

    Subscriber(URI server, String filter, Consumer<String> heard) throws MqttException {
        client = new MqttClient(server.toString(), "benchmark-subscriber", new MemoryPersistence());
        client.connect();
        client.subscribe(filter, 1, (topic, message) -> heard.accept(topic));
    }

    @Override
    public void close() throws MqttException {
        client.disconnect(0);
        client.close();
    }
}
