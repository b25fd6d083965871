/** Sorting particles into clusters, and listing the pairs of clusters that are close. Internal. */
@NullMarked
package akkagjf.engine.neighbor;

import org.jspecify.annotations.NullMarked;
