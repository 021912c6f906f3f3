/**
 * Load on the real pipeline, each figure beside its yardstick in the same run. Everything listens on loopback, and
 * every load is a fixed number of messages.
 */
@NullMarked
package dev.millwright.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
