/**
 * From what a user writes to a checked model and a starting configuration. LAMMPS scripts come through here too, by way
 * of the package {@code lammps}.
 */
@NullMarked
package akkagjf.engine.input;

import org.jspecify.annotations.NullMarked;
