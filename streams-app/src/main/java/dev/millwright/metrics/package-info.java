/**
 * What Prometheus scrapes. Micrometer keeps the few series about the pipeline, and the many about assets are written
 * straight from the plant's present state, so that they cost nothing between scrapes.
 */
@NullMarked
package dev.millwright.metrics;

import org.jspecify.annotations.NullMarked;
