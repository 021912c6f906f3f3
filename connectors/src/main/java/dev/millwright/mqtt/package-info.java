/**
 * MQTT in and out: an endpoint that gateways publish to, a bridge to a plant's own broker, and a publisher. The first
 * two hand each message to an {@link dev.millwright.mqtt.Inbox} and acknowledge it only once that has stored it.
 * Nothing here looks inside a payload.
 */
@NullMarked
package dev.millwright.mqtt;

import org.jspecify.annotations.NullMarked;
