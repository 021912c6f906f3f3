/**
 * What to do about a life and its costs: when to inspect, service or replace. This package holds the parts that every
 * model shares, and the models themselves are in the packages below it.
 */
@NullMarked
package dev.millwright.policy;

import org.jspecify.annotations.NullMarked;
