/** Blocks, half-spaces, spheres and cylinders, for groups, walls and builders. */
@NullMarked
package akkagjf.engine.geometry;

import org.jspecify.annotations.NullMarked;
