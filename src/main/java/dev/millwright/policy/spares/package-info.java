/**
 * How many repairable filters to own (Amicucci and Platania). Each filter moves between the store, work and the repair
 * shop as a Markov chain, and the stock follows from the share of time that it works.
 */
@NullMarked
package dev.millwright.policy.spares;

import org.jspecify.annotations.NullMarked;
