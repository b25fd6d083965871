/** The actor that places a run's cells, adds up their samples, and brings the run through joins and losses. Internal. */
@NullMarked
package akkagjf.actors.coordinator;

import org.jspecify.annotations.NullMarked;
