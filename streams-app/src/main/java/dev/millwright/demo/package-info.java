/**
 * A simulated plant. Its machines follow simple physical models with seeded noise, and it publishes over MQTT as a
 * gateway would.
 */
@NullMarked
package dev.millwright.demo;

import org.jspecify.annotations.NullMarked;
