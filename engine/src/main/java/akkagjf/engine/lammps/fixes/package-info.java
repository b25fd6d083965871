/**
 * The styles of {@code fix}, which {@code Fixes} lists. Those that act become components of a stage, and those of
 * output are shown the steps that they ask for.
 */
@NullMarked
package akkagjf.engine.lammps.fixes;

import org.jspecify.annotations.NullMarked;
