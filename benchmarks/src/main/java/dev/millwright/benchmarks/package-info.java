/**
 * Measures of speed. They are run by hand from the root of the checkout, and their figures stand in the manual.
 */
@NullMarked
package dev.millwright.benchmarks;

import org.jspecify.annotations.NullMarked;
