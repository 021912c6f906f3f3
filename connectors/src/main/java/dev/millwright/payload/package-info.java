/**
 * Messages coming in, in Millwright's own format or a gateway's. {@code Gateways} hands a message to the {@code Format}
 * of its source, whose {@code Point}s a {@code Mapping} turns into the {@code Item}s that Millwright's own JSON gives
 * directly, so that the {@code Decoder} handles units and times once. Whatever cannot be used comes back as a refusal
 * that names its cause.
 */
@NullMarked
package dev.millwright.payload;

import org.jspecify.annotations.NullMarked;
