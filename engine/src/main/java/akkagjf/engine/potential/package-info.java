/** Pair, bond and angle potentials in double precision. Formulas use StrictMath, so every node gets the same bits. Internal. */
@NullMarked
package akkagjf.engine.potential;

import org.jspecify.annotations.NullMarked;
