/** The state of particles, and the topology that each one carries with it. Internal. */
@NullMarked
package akkagjf.engine.particles;

import org.jspecify.annotations.NullMarked;
