/**
 * The figures that the regions of run files and scripts are made of, and the unit cells of lattices. Groups select
 * by regions, builders fill them, and walls act on their surfaces.
 */
@NullMarked
package akkagjf.engine.core.geometry;

import org.jspecify.annotations.NullMarked;
