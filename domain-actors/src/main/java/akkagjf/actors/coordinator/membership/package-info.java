/**
 * Which nodes take part in a run. A newcomer must prove its arithmetic and its links, and a node that fails is put out.
 */
@NullMarked
package akkagjf.actors.coordinator.membership;

import org.jspecify.annotations.NullMarked;
