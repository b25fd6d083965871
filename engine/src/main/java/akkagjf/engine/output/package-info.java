/** The files of an output folder, checkpoints aside. Internal. */
@NullMarked
package akkagjf.engine.output;

import org.jspecify.annotations.NullMarked;
