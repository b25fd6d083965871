/**
 * Sorts a cell's particles into clusters, and searches for the pairs of clusters that are close. The skin and the
 * interval of the search are tuned as the run goes, and change no result.
 */
@NullMarked
package akkagjf.engine.domain.neighbor;

import org.jspecify.annotations.NullMarked;
