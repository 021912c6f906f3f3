/**
 * Writes reports for people: one HTML file with its charts inline, no scripts and nothing to fetch. All text is
 * escaped on its way in, and {@link dev.millwright.file.report.Figures} prints numbers alike on pages and terminals.
 */
@NullMarked
package dev.millwright.file.report;

import org.jspecify.annotations.NullMarked;
