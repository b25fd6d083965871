/** What one cell computes in a step. It knows nothing of actors or messages. Internal. */
@NullMarked
package akkagjf.engine.cell;

import org.jspecify.annotations.NullMarked;
