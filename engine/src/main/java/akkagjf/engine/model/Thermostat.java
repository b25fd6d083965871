package akkagjf.engine.model;

import akkagjf.engine.thermostat.Method;
import akkagjf.engine.thermostat.Velocity;

/** The step of the dynamics, and how the velocity is defined. */
public record Thermostat(Method method, Velocity velocity, double dt) {}
