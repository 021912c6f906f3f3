/**
 * Millwright's topics, and the plain clients that create them, write to them, follow them and watch over them. What
 * happens between the topics is in {@code topology}.
 */
@NullMarked
package dev.millwright.kafka;

import org.jspecify.annotations.NullMarked;
