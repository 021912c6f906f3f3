/**
 * The command line: one class for each command. Commands parse options and print; the work is done elsewhere.
 */
@NullMarked
package dev.millwright.cli;

import org.jspecify.annotations.NullMarked;
