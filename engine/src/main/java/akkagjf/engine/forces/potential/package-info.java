/**
 * One class for each potential, with its formula in double precision. They use {@code StrictMath}, so every node gets
 * the same bits.
 */
@NullMarked
package akkagjf.engine.forces.potential;

import org.jspecify.annotations.NullMarked;
