/**
 * The real Kafka broker, run inside this process for plants that have no cluster. It listens on loopback alone.
 */
@NullMarked
package dev.millwright.broker;

import org.jspecify.annotations.NullMarked;
