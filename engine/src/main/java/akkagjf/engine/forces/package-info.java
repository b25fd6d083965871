/**
 * The forces on a cell's particles. Each is summed so that the order of its terms cannot matter, which keeps the bits
 * the same on any grid of cells.
 */
@NullMarked
package akkagjf.engine.forces;

import org.jspecify.annotations.NullMarked;
