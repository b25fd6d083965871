package akkagjf.engine.spi.model;

import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.gjf.Velocity;

/**
 * The step of the dynamics, and how the velocity is defined.
 *
 * @param overdamped whether each mass is α·dt/2, so that a = 0. A velocity then holds just the noise of the last step, and is never given its kick
 */
public record Thermostat(Method method, Velocity velocity, double dt, boolean overdamped) {}
