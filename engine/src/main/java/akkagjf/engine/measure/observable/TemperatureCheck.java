package akkagjf.engine.measure.observable;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.Optional;

/** Warns when a run that should be in equilibrium with its bath is clearly at another temperature. */
final class TemperatureCheck {
    /** Velocity A reads up to 0.5% high near the stability limit, which is no cause for alarm. */
    private static final double SHARE = 0.02;

    private static final double STANDARD_ERRORS = 5;

    private TemperatureCheck() {}

    /**
     * @param measured by a velocity that reads the right temperature at any step
     * @param whose how the warning names the particles; empty for all
     */
    static Optional<String> of(Model model, Estimate measured, double freedom, String whose) {
        Schedule schedule = model.schedule();

        double target = schedule.temperatureAt(schedule.measuredFrom());
        if (!model.hasFriction()
                || model.interactions().external().drives()
                || model.isDrivenInParts()
                || schedule.frame().rampEvery() > 0
                || target == 0
                || target != schedule.temperatureAt(schedule.lastStep())
                || freedom < 1) {
            return Optional.empty();
        }
        // A short run cannot tell its own error, but it is no larger than the scatter of a single sample.
        double scatter = target * Math.sqrt(2.0 / freedom);
        double error = measured.isTooShort() ? scatter : measured.stderr();
        if (!(Math.abs(measured.mean() - target) > Math.max(SHARE * target, STANDARD_ERRORS * error))) {
            return Optional.empty();
        }
        return Optional.of("The mean temperature" + whose + " is " + Words.number(measured.mean(), 4)
                + ", and the thermostat's is " + Words.number(target, 4) + ". " + causes(model));
    }

    private static String causes(Model model) {
        return model.species().stream()
                        .filter(type -> type.count() > 0 && type.friction() == 0)
                        .findFirst()
                        .map(type -> "The type " + type.name()
                                + " has no friction, so just the other particles can heat or cool it. ")
                        .orElse("")
                + "Either the run has not settled (raise run.equilibrate or the friction), or the step is too large"
                + " for its forces, or for their jump at the cutoff (lower run.dt, or set pair.shift = force).";
    }
}
