package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.spi.model.Thermostat;

/** The step of a body from its whole mass and friction. Like molecules follow one another, so it keeps the last. */
final class StepCache {
    // Those of the last step, with the noise at kT = 1.
    double half;
    double kick;
    double shake;

    /** Turns a friction over a mass into the x/2 that has the same decay in GJF as it has in the run's method. */
    double perDrag;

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
            perDrag = last.dt() * last.c3() / (2 * last.c1());
        }
        return last;
    }
}
