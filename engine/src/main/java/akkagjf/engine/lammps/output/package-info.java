/**
 * Thermo output, dumps, data files and restart files, in LAMMPS's layouts. {@code OutputSchedule} says at which steps
 * each is due, and what the cells must send then.
 */
@NullMarked
package akkagjf.engine.lammps.output;

import org.jspecify.annotations.NullMarked;
