/**
 * Runs LAMMPS scripts, and nothing else in the engine depends on it. The {@code Interpreter} carries out commands until
 * one asks for steps, and {@code ScriptStage} turns what has been declared by then into a stage. {@code DryRun} does
 * that ahead of the run to find obstacles, and {@code ScriptDriver} as the run goes.
 */
@NullMarked
package akkagjf.engine.lammps;

import org.jspecify.annotations.NullMarked;
