/**
 * From a plant's failure records to a fitted life: reads life tables, work-order logs and repair histories, and words
 * what the fit found. {@link dev.millwright.file.life.LifeFile} is the way in.
 */
@NullMarked
package dev.millwright.file.life;

import org.jspecify.annotations.NullMarked;
