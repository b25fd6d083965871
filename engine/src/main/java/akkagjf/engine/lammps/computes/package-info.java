/**
 * The styles of {@code compute}, which {@code Computes} lists. Each works its values out from the sums or the atoms of
 * one step.
 */
@NullMarked
package akkagjf.engine.lammps.computes;

import org.jspecify.annotations.NullMarked;
