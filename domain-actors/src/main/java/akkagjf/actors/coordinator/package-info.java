/**
 * The one actor in charge of a run. It places the cells, grants them steps, adds up their samples, and brings the run
 * through joins and losses. Start at {@code Coordinator}, whose parts are in the packages below.
 */
@NullMarked
package akkagjf.actors.coordinator;

import org.jspecify.annotations.NullMarked;
