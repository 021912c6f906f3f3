/**
 * What the pages show of the past: trends, spectra, closed alerts and actions, the logbook and dead letters. It is a cache
 * on disk that is filled from the output topics. Its size is bounded by counts and not by dates, so it suits any time scale.
 */
@NullMarked
package dev.millwright.history;

import org.jspecify.annotations.NullMarked;
