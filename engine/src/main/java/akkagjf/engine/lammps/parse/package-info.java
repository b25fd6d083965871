/**
 * Cuts a script into commands and words, and reads those by their types. A word that is left over is refused, and so is
 * a style that LAMMPS has and this program lacks.
 */
@NullMarked
package akkagjf.engine.lammps.parse;

import org.jspecify.annotations.NullMarked;
