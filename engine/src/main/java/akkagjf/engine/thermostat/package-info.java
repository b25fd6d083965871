/** The GJF step, its wider family, and the velocities that go with it. Internal. */
@NullMarked
package akkagjf.engine.thermostat;

import org.jspecify.annotations.NullMarked;
