/** The steps of {@code system.build}, which add particles to a starting configuration, or change those that it has. */
@NullMarked
package akkagjf.engine.build;

import org.jspecify.annotations.NullMarked;
