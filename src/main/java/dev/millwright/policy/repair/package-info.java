/**
 * Whether to repair a failed unit or replace it, and how to plan when the unit is only needed until a fixed date. It
 * also holds the question of where faster repair pays most.
 */
@NullMarked
package dev.millwright.policy.repair;

import org.jspecify.annotations.NullMarked;
