package akkagjf.engine.spi.model;

import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.gjf.Velocity;

/** The step of the dynamics, and how the velocity is defined. */
public record Thermostat(Method method, Velocity velocity, double dt) {}
