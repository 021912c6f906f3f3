/**
 * What one vibration record says about a machine: its severity, and the faults it shows, each with its evidence. Whatever
 * needs more than one record, such as a baseline, is judged elsewhere.
 */
@NullMarked
package dev.millwright.diagnosis;

import org.jspecify.annotations.NullMarked;
