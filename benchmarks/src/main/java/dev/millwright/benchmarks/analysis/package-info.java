/**
 * How fast one waveform is analysed: beside the same steps in NumPy and SciPy, beside a bare transform, and as records
 * grow. {@link dev.millwright.benchmarks.analysis.AnalysisSpeed} runs all of it.
 */
@NullMarked
package dev.millwright.benchmarks.analysis;

import org.jspecify.annotations.NullMarked;
