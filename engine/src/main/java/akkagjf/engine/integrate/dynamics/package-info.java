/**
 * Langevin dynamics, which applies the GJF step to a cell, and the FIRE minimiser. The ways to draw and scale
 * velocities at the start of a stage are here too.
 */
@NullMarked
package akkagjf.engine.integrate.dynamics;

import org.jspecify.annotations.NullMarked;
