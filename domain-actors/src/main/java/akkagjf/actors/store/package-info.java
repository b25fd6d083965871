/** The output folder as the coordinator uses it: checkpoints, the log file, and the actor that does all file work. Internal. */
@NullMarked
package akkagjf.actors.store;

import org.jspecify.annotations.NullMarked;
