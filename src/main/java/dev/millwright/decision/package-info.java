/**
 * What to do about an asset. {@link dev.millwright.decision.AssetMonitor} is one deterministic step: a state and an
 * input go in, a new state and outputs come out. The stream and the back-test both drive it, so they agree.
 */
@NullMarked
package dev.millwright.decision;

import org.jspecify.annotations.NullMarked;
