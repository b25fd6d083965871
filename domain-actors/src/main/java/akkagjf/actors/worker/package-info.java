/**
 * What runs on every node: its host, an agent for each run, and the cells. {@code CellActor} has a cell's whole
 * protocol at its top.
 */
@NullMarked
package akkagjf.actors.worker;

import org.jspecify.annotations.NullMarked;
