/**
 * Starting configurations, and the way in which their particles enter a stage. They are read in batches of bounded
 * size, so no node needs to hold them all.
 */
@NullMarked
package akkagjf.engine.domain.start;

import org.jspecify.annotations.NullMarked;
