/**
 * The long-range part of an Ewald sum, on a mesh that is spread over the cells.
 */
@NullMarked
package akkagjf.engine.forces.mesh;

import org.jspecify.annotations.NullMarked;
