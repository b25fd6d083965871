/**
 * What the parts of a coordinator share: its nodes, its settings, and the state that its grants carry. The progress and
 * the outcome that it reports are here too.
 */
@NullMarked
package akkagjf.actors.coordinator.run;

import org.jspecify.annotations.NullMarked;
