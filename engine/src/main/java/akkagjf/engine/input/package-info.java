/** From a run file to a checked model. Internal. */
@NullMarked
package akkagjf.engine.input;

import org.jspecify.annotations.NullMarked;
