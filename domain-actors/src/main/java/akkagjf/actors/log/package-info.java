/**
 * The events of a run. Each goes to SLF4J on the node where it happens, and to the run's log file.
 */
@NullMarked
package akkagjf.actors.log;

import org.jspecify.annotations.NullMarked;
