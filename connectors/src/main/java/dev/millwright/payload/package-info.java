/**
 * Messages on the wire: readings and events coming in, in Millwright's format or a gateway's, and the JSON of everything going out. Decoding never throws;
 * whatever cannot be used comes back as a refusal that names its cause.
 */
@NullMarked
package dev.millwright.payload;

import org.jspecify.annotations.NullMarked;
