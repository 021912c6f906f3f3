/**
 * Writes numbers and names for people. Evidence, plans, fits and charts all use it, so that a figure reads alike wherever it stands.
 */
@NullMarked
package dev.millwright.text;

import org.jspecify.annotations.NullMarked;
