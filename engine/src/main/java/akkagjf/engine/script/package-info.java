/**
 * Runs LAMMPS scripts. The {@code Interpreter} carries out commands until one asks for steps, and {@code Staging} turns
 * what has been declared by then into the keys of a stage. Between stages it holds the particles in memory.
 *
 * <p>All that a script remembers is plain data in {@code Script}, which goes into checkpoints: the words of its
 * declarations, and arrays of numbers. Fixes, computes and dumps are made from their words whenever they are needed, and
 * keep nothing themselves.
 */
@NullMarked
package akkagjf.engine.script;

import org.jspecify.annotations.NullMarked;
