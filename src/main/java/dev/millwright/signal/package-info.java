/**
 * Measures a vibration record: its levels, its spectrum and its envelope. Nothing here knows what machine it came from.
 */
@NullMarked
package dev.millwright.signal;

import org.jspecify.annotations.NullMarked;
