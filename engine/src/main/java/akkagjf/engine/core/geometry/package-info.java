/**
 * Blocks, half-spaces, spheres and cylinders. Groups select by them, builders fill them, and walls act on their
 * surfaces.
 */
@NullMarked
package akkagjf.engine.core.geometry;

import org.jspecify.annotations.NullMarked;
