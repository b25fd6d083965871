/**
 * Variables and formulas, with LAMMPS's functions and thermo keywords. A value is an array: one number, one for each
 * atom, or a vector.
 */
@NullMarked
package akkagjf.engine.lammps.expr;

import org.jspecify.annotations.NullMarked;
