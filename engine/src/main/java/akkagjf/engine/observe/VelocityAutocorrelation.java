package akkagjf.engine.observe;

import akkagjf.engine.force.External;
import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.Estimate;
import akkagjf.engine.statistics.ExactSum;
import akkagjf.engine.thermostat.GjfStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * ⟨u(0)·u(n)⟩/3 of the chosen velocity at every lag, and the Green-Kubo D. The four sums differ in the weight of lag 0:
 * 1 (left), ½ (trapezoid), 0 (right), or the weight that is exact for a free particle. Under a constant force each type's
 * drift is taken out of the velocities.
 */
final class VelocityAutocorrelation extends WindowedObservable {
    private static final List<String> RULES = List.of("left", "trapezoid", "right", "exact");

    /** For each type: the product of the remembered and the current velocity, the latter's square, and both vectors. */
    private static final int SUMS = 8;

    private static final int THEN = 2;
    private static final int NOW = 5;

    // The extras: the number of samples, and each type's velocity summed over them.
    private static final int SAMPLES = 0;
    private static final int VELOCITIES = 1;

    VelocityAutocorrelation(Model model) {
        super(
                model,
                model.measures().vacf(),
                RULES.size(),
                VELOCITIES + 3 * model.species().size());
    }

    @Override
    public String name() {
        return "vacf";
    }

    @Override
    public ExactSum[] measure(Probe cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS * types());
        boolean drifts = drifts();
        boolean renew = startsWindow(cell.step);
        double[][] factors = cell.factors(model.thermostat().velocity());
        cell.forEach(slot -> {
            int first = SUMS * cell.particles.type[slot];
            double product = 0;
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double[] origin = cell.particles.memory[model.vacfColumn() + axis];
                double u = cell.velocity(factors, axis, slot);
                product += u * origin[slot];
                square += u * u;
                if (drifts) {
                    sums[first + THEN + axis].add(origin[slot]);
                    sums[first + NOW + axis].add(u);
                }
                origin[slot] = renew ? u : origin[slot];
            }
            sums[first].add(product);
            sums[first + 1].add(square);
        });
        return sums;
    }

    @Override
    public void record(long step, double[] totals, Results results) {
        accumulators.extras[SAMPLES]++;
        for (int nth = 0; nth < 3 * types(); nth++) {
            accumulators.extras[VELOCITIES + nth] += totals[SUMS * (nth / 3) + NOW + nth % 3];
        }
        if (elapsed(step) > 0) {
            store(lag(step), type -> (totals[SUMS * type] - ofDrift(totals, type, THEN)) / 3);
        }
        if (!startsWindow(step)) {
            return;
        }
        for (int nth = 0; nth < groups.length && elapsed(step) > 0; nth++) {
            int group = groups[nth];
            double later = IntStream.range(1, window.lags())
                    .mapToDouble(lag -> current(group, lag))
                    .sum();
            double[] lagZero = {current(group, 0), current(group, 0) / 2, 0, exactlyWeighted(group)};
            for (int rule = 0; rule < RULES.size(); rule++) {
                accumulators
                        .series(nth * RULES.size() + rule)
                        .add((lagZero[rule] + later) * model.thermostat().dt());
            }
        }
        store(0, type -> (totals[SUMS * type + 1] - ofDrift(totals, type, NOW)) / 3);
    }

    private boolean drifts() {
        External external = model.interactions().external();
        return external.isDriven() && external.tether() == 0;
    }

    /** What the drift adds to a type's sum of the products of the current velocity with another, or with itself. */
    private double ofDrift(double[] totals, int type, int other) {
        double count = population(type);
        double sum = 0;
        for (int axis = 0; axis < 3 && count > 0; axis++) {
            double then = totals[SUMS * type + other + axis] / count;
            double now = totals[SUMS * type + NOW + axis] / count;
            double drift = accumulators.extras[VELOCITIES + 3 * type + axis] / accumulators.extras[SAMPLES] / count;
            // Without friction the centre speeds up for ever, and all of its motion is drift.
            sum += count * (model.hasFriction() ? drift * (then + now - drift) : then * now);
        }
        return sum;
    }

    private double exactlyWeighted(int group) {
        if (group < 0) {
            return IntStream.range(0, types())
                    .filter(type -> population(type) > 0)
                    .mapToDouble(type -> exactlyWeighted(type) * population(type) / population(group))
                    .sum();
        }
        GjfStep step = model.thermostat().steps().get(group);
        return current(group, 0)
                * (step.x() == 0 ? 0.5 : model.thermostat().velocity().greenKuboWeight(step));
    }

    @Override
    public void finish(Results results) {
        List<String> columns = new ArrayList<>(List.of("lag", "time"));
        for (int nth = 0; nth < groups.length; nth++) {
            columns.add("vacf" + suffix(groups[nth]));
            for (int rule = 0; rule < RULES.size(); rule++) {
                Estimate estimate =
                        accumulators.series(nth * RULES.size() + rule).estimate();
                results.estimate("diffusion", "green_kubo_" + RULES.get(rule) + suffix(groups[nth]), estimate);
            }
        }
        results.table(name(), columns, sampledLags().mapToObj(this::row).toList());
        warnIfNoWindow(results);
    }

    private double[] row(int lag) {
        return DoubleStream.concat(
                        DoubleStream.of(lag, model.time(lag)),
                        Arrays.stream(groups).mapToDouble(group -> mean(group, lag)))
                .toArray();
    }
}
