/**
 * The commands for pair and bonded styles and their coefficients. The styles themselves are declared once, with those of
 * run files.
 */
@NullMarked
package akkagjf.engine.lammps.styles;

import org.jspecify.annotations.NullMarked;
