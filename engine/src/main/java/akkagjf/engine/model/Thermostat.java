package akkagjf.engine.model;

import akkagjf.engine.thermostat.GjfStep;
import akkagjf.engine.thermostat.Method;
import akkagjf.engine.thermostat.Velocity;
import java.util.List;

/** How particles are moved and how their velocity is defined. {@code steps} has an entry for each type. */
public record Thermostat(Method method, Velocity velocity, double dt, List<GjfStep> steps) {}
