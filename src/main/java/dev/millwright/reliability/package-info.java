/**
 * How long things last: life distributions, and their fits to a plant's records. Nothing here knows about costs.
 */
@NullMarked
package dev.millwright.reliability;

import org.jspecify.annotations.NullMarked;
