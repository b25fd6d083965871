/** The checked, immutable description of a run. Internal. */
@NullMarked
package akkagjf.engine.model;

import org.jspecify.annotations.NullMarked;
