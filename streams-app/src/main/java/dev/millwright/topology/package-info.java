/**
 * The Kafka Streams topology, which drives the core's steps exactly once and keeps their state. No decision is made
 * here.
 */
@NullMarked
package dev.millwright.topology;

import org.jspecify.annotations.NullMarked;
