/**
 * Messages coming in, in Millwright's own format or a gateway's. Every format is mapped to the same item, so units
 * and times are handled once. Decoding never throws; whatever cannot be used comes back as a refusal that names its
 * cause.
 */
@NullMarked
package dev.millwright.payload;

import org.jspecify.annotations.NullMarked;
