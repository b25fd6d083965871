/** What a sweep has found, from the files of its points. {@code Conclusions} writes the tables, pooled seeds, free energies and phase diagram. */
@NullMarked
package akkagjf.engine.sweep.results;

import org.jspecify.annotations.NullMarked;
