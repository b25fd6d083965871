/**
 * Brings samples and captured states from the cells to the writer. They arrive in the order of their steps, each once,
 * whatever a rollback repeats.
 */
@NullMarked
package akkagjf.actors.coordinator.output;

import org.jspecify.annotations.NullMarked;
