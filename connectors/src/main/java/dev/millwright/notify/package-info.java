/**
 * Tells other systems of alerts and actions over HTTP. It decides when to try again and when to give up; keeping
 * messages until then is for the caller.
 */
@NullMarked
package dev.millwright.notify;

import org.jspecify.annotations.NullMarked;
