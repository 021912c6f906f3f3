/**
 * The HTTP side: health and metrics.
 */
@NullMarked
package dev.millwright.web;

import org.jspecify.annotations.NullMarked;
