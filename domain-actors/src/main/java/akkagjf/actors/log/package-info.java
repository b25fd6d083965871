/** The events of a run, which go to SLF4J on the node where they happen and to the run's log file. Internal. */
@NullMarked
package akkagjf.actors.log;

import org.jspecify.annotations.NullMarked;
