/**
 * The output folder as the coordinator uses it: its lock, its checkpoints and its log. One actor, the {@code
 * OutputWriter}, does all file work.
 */
@NullMarked
package akkagjf.actors.store;

import org.jspecify.annotations.NullMarked;
