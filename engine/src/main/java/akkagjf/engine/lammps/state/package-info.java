/**
 * All that a script has said and measured so far, and its atoms between two runs. It is plain data that goes into checkpoints: the words
 * of its declarations, and the values of typed {@code Slot}s. Fixes, computes and dumps are made from their words whenever they are needed, and keep
 * nothing themselves.
 */
@NullMarked
package akkagjf.engine.lammps.state;

import org.jspecify.annotations.NullMarked;
