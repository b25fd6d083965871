package akkagjf.engine.sweep.results;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.sweep.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Names the largest time step whose temperature is the bath's, and whose other results agree with those of the smallest.
 *
 * <p>A step is blamed just for a difference that chance would give in one sweep of a hundred, over all comparisons together. It is cleared
 * just if a difference that matters would have shown.
 */
public final class StepChoice {
    private static final double FALSE_ALARM = 0.01;

    /** A difference matters if it is over this share of the result and, but for the temperature, over that of its standard deviation. */
    private static final double OF_MEAN = 0.05;

    private static final double OF_SPREAD = 0.5;

    /** Those of a result that is known just in blocks of time. */
    private static final double USUAL_FREEDOM = 12;

    /** Velocity A gives the bath's temperature at any stable step, whichever is chosen for the output. */
    private static final String TEMPERATURE = "averages.temperature_a";

    /** These depend on the step by their definition, or repeat others. */
    private static final String PASSED_OVER =
            "averages\\.(?!potential_energy$|pressure$|density$).*|diffusion\\.green_kubo_(left|right|trapezoid).*|temperature_by_type\\..*|group_.*\\.temperature|thermo\\..*(temp|ke|etotal)";

    /** How one step compares. */
    private record Check(double dt, Finding.Status status, List<String> differing, List<String> unclear) {
        boolean isBlamed() {
            return status != Finding.Status.DONE || !differing.isEmpty();
        }
    }

    private final Pool smallest;
    private final List<String> compared;
    private final double level;

    private StepChoice(List<Pool> byStep) {
        smallest = byStep.getFirst();
        compared = smallest.results().keySet().stream()
                .filter(name -> RunResults.isStationary(name) && !name.matches(PASSED_OVER))
                .toList();
        level = FALSE_ALARM / (byStep.size() * (compared.size() + 1));
    }

    /** The place of the key that is the time step, as a script's variable may be too. */
    public static OptionalInt axis(Survey survey) {
        return survey.axes().stream()
                .mapToInt(Integer::intValue)
                .filter(axis -> survey.plan().isNumeric(axis)
                        && (survey.plan().keys().get(axis).equals(Plan.STEP_KEY)
                                || (survey.findings().stream()
                                                        .flatMap(finding -> finding.run().stream())
                                                        .map(RunResults::dt)
                                                        .distinct()
                                                        .count()
                                                > 1
                                        && survey.findings().stream()
                                                .allMatch(finding -> finding.run()
                                                        .filter(run -> run.dt()
                                                                != Numbers.parse(finding.point()
                                                                        .values()
                                                                        .get(axis)))
                                                        .isEmpty()))))
                .findFirst();
    }

    /** One for each combination of the other keys. */
    static List<String> verdicts(Survey survey) {
        return axis(survey).stream()
                .boxed()
                .flatMap(axis -> survey.along(axis).entrySet().stream()
                        .map(row -> (row.getKey().isEmpty() ? "" : row.getKey() + ": ")
                                + verdict(
                                        row.getValue(),
                                        pool -> Numbers.parse(
                                                pool.point().values().get(axis)))))
                .toList();
    }

    private static String verdict(List<Pool> byStep, ToDoubleFunction<Pool> step) {
        StepChoice choice = new StepChoice(byStep);
        List<Check> checks = byStep.stream()
                .map(pool -> choice.check(pool, step.applyAsDouble(pool)))
                .toList();
        Check first = checks.getFirst();
        if (first.status != Finding.Status.DONE) {
            return "The smallest step is " + first.status.label() + ", so there is nothing to compare with.";
        } else if (first.isBlamed()) {
            return "The sweep cannot tell which step is sound: even at dt = " + Words.number(first.dt)
                    + " the temperature is not the bath's. Equilibrate for longer, or add a smaller step.";
        } else if (byStep.stream()
                .anyMatch(pool -> pool.run()
                        .filter(run -> run.dt() != step.applyAsDouble(pool))
                        .isPresent())) {
            return "The sweep cannot tell which step is sound: the stage that is averaged has a dt of its own. Vary that.";
        }
        List<Check> unblamed =
                checks.stream().takeWhile(check -> !check.isBlamed()).toList();
        List<Check> cleared =
                unblamed.stream().takeWhile(check -> check.unclear.isEmpty()).toList();
        List<String> sentences = new ArrayList<>();
        if (cleared.size() > 1 || cleared.size() == unblamed.size()) {
            sentences.add("The largest step whose averages agree with those at dt = " + Words.number(first.dt)
                    + ", and whose temperature is the bath's, is dt = " + Words.number(cleared.getLast().dt) + ".");
        }
        if (cleared.size() < unblamed.size()) {
            sentences.add("No difference shows up to dt = " + Words.number(unblamed.getLast().dt)
                    + ", but the sweep cannot tell whether there is one: the errors of "
                    + Doubts.some(unblamed.stream()
                            .flatMap(check -> check.unclear.stream())
                            .distinct()
                            .toList()) + " are too large. Run for longer, or add seeds.");
        }
        sentences.add(checks.stream()
                .skip(unblamed.size())
                .findFirst()
                .map(check -> "At " + Words.number(check.dt)
                        + (check.status == Finding.Status.DONE
                                ? " they differ in " + String.join(" and ", check.differing) + "."
                                : " the run is " + check.status.label() + "."))
                .orElse("No larger step was tried."));
        return String.join(" ", sentences);
    }

    private Check check(Pool pool, double dt) {
        Check check = new Check(dt, pool.status(), new ArrayList<>(), new ArrayList<>());
        Optional<Double> bath = pool.run().map(run -> run.exact().get("temperature"));
        if (bath.isPresent() || !pool.equals(smallest)) {
            Estimate right = bath.map(exact -> Estimate.of(exact, 0)).orElse(smallest.result(TEMPERATURE));
            judge(check, "temperature", pool.result(TEMPERATURE), right, 0);
        }
        for (String name : pool.equals(smallest) ? List.<String>of() : compared) {
            judge(check, RunResults.shortName(name), pool.result(name), smallest.result(name), OF_SPREAD);
        }
        return check;
    }

    /** An error bar from under twenty independent samples can be far too small, and so blames nothing. */
    private void judge(Check check, String name, Estimate found, Estimate right, double ofSpread) {
        double error = Math.hypot(found.stderr(), right.stderr());
        double least = Math.max(
                1e-9 * Math.abs(right.mean()),
                error
                        * new TDistribution(null, Math.min(freedom(found), freedom(right)))
                                .inverseCumulativeProbability(1 - level / 2));
        double difference = Math.abs(found.mean() - right.mean());
        boolean reliable =
                Double.isFinite(error) && !found.isTooShort() && (right.stderr() == 0 || !right.isTooShort());
        if (reliable && difference > least) {
            check.differing.add(name);
        } else if (!reliable || !(least <= OF_MEAN * Math.abs(right.mean()) || least <= ofSpread * right.stddev())) {
            check.unclear.add(name);
        }
    }

    /** The error bar of a correlated series is known about as well as that of a quarter of its independent samples. */
    private static double freedom(Estimate estimate) {
        return estimate.stderr() == 0
                ? 1000
                : Double.isNaN(estimate.independent())
                        ? USUAL_FREEDOM
                        : Math.clamp(estimate.independent() / 4, 2, 1000);
    }
}
