package dev.millwright.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttProperties;
import org.jspecify.annotations.Nullable;

/** The message a client leaves for the case that it vanishes. */
record Will(Message message, int delaySeconds) {

    static @Nullable Will of(MqttConnectMessage connect, Permit permit) throws Refusal {
        if (!connect.variableHeader().isWillFlag()) {
            return null;
        }
        var payload = connect.payload();
        if (!permit.mayPublish(payload.willTopic())) {
            throw new Refusal(Refusal.NOT_AUTHORISED, "this account may not publish on the topic of its will");
        }
        return new Will(
                new Message(payload.willTopic(), payload.willMessageInBytes(), false, permit),
                Terms.grantedSeconds(Packets.integer(payload.willProperties(), MqttProperties.WILL_DELAY_INTERVAL, 0)));
    }
}
