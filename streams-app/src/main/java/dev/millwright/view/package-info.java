/**
 * The present state of the whole plant, as any instance knows it from the summary topics and the plant file. Summaries are
 * kept as the bytes that they came in, and are read only when someone asks.
 */
@NullMarked
package dev.millwright.view;

import org.jspecify.annotations.NullMarked;
