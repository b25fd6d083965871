/** Typed access to the keys of a run file, with errors that name the line and the cure. */
@NullMarked
package akkagjf.engine.keys;

import org.jspecify.annotations.NullMarked;
