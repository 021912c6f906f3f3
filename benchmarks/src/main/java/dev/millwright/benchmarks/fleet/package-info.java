/**
 * What maintenance costs on a simulated fleet under each way of deciding. Every way meets the very same units and the
 * same noise.
 */
@NullMarked
package dev.millwright.benchmarks.fleet;

import org.jspecify.annotations.NullMarked;
