/**
 * What a run measures. A measurement observes, and never changes the trajectory.
 */
@NullMarked
package akkagjf.engine.measure;

import org.jspecify.annotations.NullMarked;
