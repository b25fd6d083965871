/** Forces on a cell's particles, summed so that the order of the terms cannot matter. Internal. */
@NullMarked
package akkagjf.engine.force;

import org.jspecify.annotations.NullMarked;
