/**
 * The commands that steer a script, make its system, or ask for a run. {@code Commands} lists every one by its name.
 */
@NullMarked
package akkagjf.engine.lammps.commands;

import org.jspecify.annotations.NullMarked;
