/**
 * Policies that renew a unit at one planned interval, or not at all. They differ in what a failure in between costs and
 * in whether it restarts the clock.
 */
@NullMarked
package dev.millwright.policy.replacement;

import org.jspecify.annotations.NullMarked;
