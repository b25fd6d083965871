/**
 * What the pair kernels walk: sites in clusters of four, and the list of the pairs of clusters that are close. The
 * package {@code domain.neighbor} fills them.
 */
@NullMarked
package akkagjf.engine.core.pairlist;

import org.jspecify.annotations.NullMarked;
