/**
 * The files of an output folder. {@code Recording} turns samples and states into them, and {@code RunFiles} lists the
 * names that a run owns.
 */
@NullMarked
package akkagjf.engine.io.output;

import org.jspecify.annotations.NullMarked;
