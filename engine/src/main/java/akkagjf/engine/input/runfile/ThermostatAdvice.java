package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Thermostat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user is told of the step and the velocity before a run. */
public final class ThermostatAdvice {
    private ThermostatAdvice() {}

    /** One line of coefficients for each distinct step. */
    public static List<String> coefficients(Model model) {
        Thermostat thermostat = model.thermostat();
        Velocity velocity = thermostat.velocity();
        return unlikeSteps(model).stream()
                .map(step -> "Method " + thermostat.method() + ", velocity " + velocity.name() + whose(model, step)
                        + ": a = " + shown(step.c2()) + ", b = "
                        + shown(step.mobility())
                        + (velocity.isOnsite()
                                ? ""
                                : ", γ1 = " + shown(velocity.gamma1(step)) + noiseWeights(velocity, step)))
                .toList();
    }

    public static List<String> warnings(Model model) {
        Velocity velocity = model.thermostat().velocity();
        List<String> warnings = new ArrayList<>();
        for (GjfStep step : unlikeSteps(model)) {
            String which = "Velocity " + velocity.name() + whose(model, step);
            if (velocity.c(step) == 0) {
                warnings.add(which
                        + " is pure noise: it has the right temperature but says nothing of the motion. Use A or C.");
            }
            if (!velocity.isOnsite() && !velocity.attenuates(step)) {
                warnings.add(which + " fails the attenuation criterion 0 ≤ a ≤ b·γ1 ≤ 1, with a = " + shown(step.c2())
                        + " and b·γ1 = " + shown(velocity.c(step))
                        + ". Its temperature is right, but its time correlation is not physical. "
                        + (step.c2() < 0 ? "Lower run.dt below 2m/α." : "Use A, B or C."));
            }
            if (!velocity.agreesWithGreenKubo(step)) {
                warnings.add(
                        which
                                + " fails the Green-Kubo criterion |Γ4·Γ5| ≤ b: no Riemann sum of its autocorrelation gives D. Use A, B or C.");
            }
        }
        double tether = model.interactions().external().tether();
        if (steps(model).stream().anyMatch(step -> tether * step.kick() * step.kick() * step.mass() >= 1)) {
            warnings.add("The tether is past the stability limit Ω·dt < 2. Lower run.dt.");
        }
        return warnings;
    }

    private static String noiseWeights(Velocity velocity, GjfStep step) {
        return step.x() == 0
                ? "; without friction there is no noise for γ5, Γ4 and Γ5 to weigh"
                : ", γ5 = " + shown(velocity.gamma5(step)) + ", Γ4 = " + shown(velocity.bigGamma4(step)) + ", Γ5 = "
                        + shown(velocity.bigGamma5(step));
    }

    /** One step for each distinct α·dt/m, on which alone the coefficients depend. */
    private static List<GjfStep> unlikeSteps(Model model) {
        Set<String> seen = new HashSet<>();
        return steps(model).stream()
                .filter(step -> seen.add(Words.number(step.x(), 9)))
                .toList();
    }

    /** The distinct steps of the particles that move. A minimiser has none. */
    private static List<GjfStep> steps(Model model) {
        return model.freeMotions()
                .filter(_ -> model.schedule().frame().dynamic())
                .map(Motion::step)
                .distinct()
                .toList();
    }

    private static String whose(Model model, GjfStep step) {
        Population population = model.population();
        Kind kind = population
                .kinds()
                .get(population.motions().stream().map(Motion::step).toList().indexOf(step));
        return unlikeSteps(model).size() == 1
                ? ""
                : " for type " + model.species().get(kind.type()).name()
                        + IntStream.range(0, population.groups().size())
                                .filter(kind::isIn)
                                .mapToObj(group ->
                                        " in " + population.groups().get(group).name())
                                .collect(Collectors.joining());
    }

    private static String shown(double value) {
        return Words.number(Math.abs(value) < 1e-11 ? 0 : value, 6);
    }
}
