/**
 * One generation of cells, and the grants of steps that keep it going. Blow-ups and stalls are noticed here.
 */
@NullMarked
package akkagjf.actors.coordinator.stepping;

import org.jspecify.annotations.NullMarked;
