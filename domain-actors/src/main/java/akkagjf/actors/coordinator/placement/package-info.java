/**
 * How many cells there are, where the box is cut, and which node has each cell. The cells' measured costs decide when
 * that changes.
 */
@NullMarked
package akkagjf.actors.coordinator.placement;

import org.jspecify.annotations.NullMarked;
