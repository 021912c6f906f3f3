/**
 * The Kafka side: the topics, the Kafka Streams topology that drives the core's steps exactly once, and the clients
 * that write to it and read from it. No decision is made here.
 */
@NullMarked
package dev.millwright.topology;

import org.jspecify.annotations.NullMarked;
