/**
 * The pair and bonded styles, with their coefficients and mixing rules. A style is one row in {@code PairStyle} or
 * {@code BondedStyle}.
 */
@NullMarked
package akkagjf.engine.lammps.styles;

import org.jspecify.annotations.NullMarked;
