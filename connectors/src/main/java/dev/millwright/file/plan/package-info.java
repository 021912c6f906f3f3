/**
 * Plan specs in and plans out. It reads a maintenance model from YAML or JSON, for the {@code plan} command or a plant
 * file's asset, and shows the result as text, JSON or a page.
 */
@NullMarked
package dev.millwright.file.plan;

import org.jspecify.annotations.NullMarked;
