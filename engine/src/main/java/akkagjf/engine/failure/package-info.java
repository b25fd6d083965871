/** The ways in which a run stops early. Internal. */
@NullMarked
package akkagjf.engine.failure;

import org.jspecify.annotations.NullMarked;
