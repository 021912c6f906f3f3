/**
 * Recorded readings and events, as {@code publish} and {@code replay} take them. Files are streamed, and several are merged by
 * time.
 */
@NullMarked
package dev.millwright.file.recording;

import org.jspecify.annotations.NullMarked;
