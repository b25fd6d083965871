/** Starting configurations that are generated, replicated, or made ready for a run. Internal. */
@NullMarked
package akkagjf.engine.start;

import org.jspecify.annotations.NullMarked;
