/**
 * How long a machine has left: from the trend of a measured quantity towards its limit, or from a life distribution
 * and an age. Times are running hours, and nothing here has a time or value scale of its own.
 */
@NullMarked
package dev.millwright.prognosis;

import org.jspecify.annotations.NullMarked;
