/**
 * Reads one channel of a waveform file: WAV, MATLAB, or delimited text. The content decides the format, and whatever the
 * file leaves unsaid is asked for. A {@link dev.millwright.file.waveform.Verdict} is what {@code analyze} makes of it,
 * as text, JSON or a page.
 */
@NullMarked
package dev.millwright.file.waveform;

import org.jspecify.annotations.NullMarked;
