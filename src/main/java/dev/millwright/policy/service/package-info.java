/**
 * Policies whose services do not make a unit as good as new. Most find a cycle: how many periods a unit works, with a
 * service after each but the last, and how long each period is.
 */
@NullMarked
package dev.millwright.policy.service;

import org.jspecify.annotations.NullMarked;
