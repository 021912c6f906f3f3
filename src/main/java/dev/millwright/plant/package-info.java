/**
 * The plant as its file describes it, and what arrives from it: assets, sensors, readings and events. Everything here
 * is checked on construction and is in the standard units of its quantity.
 */
@NullMarked
package dev.millwright.plant;

import org.jspecify.annotations.NullMarked;
