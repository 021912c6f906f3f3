/**
 * Puts the parts together into one running Millwright, and takes them down again in order.
 */
@NullMarked
package dev.millwright.server;

import org.jspecify.annotations.NullMarked;
