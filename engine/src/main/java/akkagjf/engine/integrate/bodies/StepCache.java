package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.spi.model.Thermostat;

/** The step of a body from its whole mass and friction. Like molecules follow one another, so it keeps the last. */
final class StepCache {
    // Those of the last step, with the noise at kT = 1.
    double half;
    double kick;
    double shake;

    private final Thermostat thermostat;
    private GjfStep last;
    private double lastFriction;

    StepCache(Thermostat thermostat) {
        this.thermostat = thermostat;
        last = GjfStep.of(thermostat.method(), thermostat.dt(), Double.NaN, 0);
    }

    GjfStep of(double mass, double friction) {
        if (mass != last.mass() || friction != lastFriction) {
            last = GjfStep.of(thermostat.method(), thermostat.dt(), mass, friction);
            lastFriction = friction;
            half = last.half();
            kick = last.kick();
            shake = last.velocityNoise(1);
        }
        return last;
    }
}
