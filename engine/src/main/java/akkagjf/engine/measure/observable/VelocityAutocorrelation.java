package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * ⟨u(0)·u(n)⟩ per axis of the chosen velocity at every lag, and the Green-Kubo D. The four sums differ in the weight of lag 0:
 * 1 (left), ½ (trapezoid), 0 (right), or the weight that is exact for a free particle. Under a constant force each kind's
 * drift is taken out of the velocities.
 */
final class VelocityAutocorrelation extends WindowedObservable {
    private static final List<String> RULES = List.of("left", "trapezoid", "right", "exact");

    /** For each kind: the product of the remembered and the current velocity, the latter's square, and both vectors. */
    private static final int SUMS = 8;

    private static final int THEN = 2;
    private static final int NOW = 5;

    // The extras: the number of samples, and each kind's velocity summed over them.
    private static final int SAMPLES = 0;
    private static final int VELOCITIES = 1;

    VelocityAutocorrelation(Model model) {
        super(
                model,
                model.measures().vacf(),
                RULES.size(),
                VELOCITIES + 3 * model.population().kinds().size());
    }

    @Override
    public String name() {
        return "vacf";
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS * kinds());
        boolean drifts = model.interactions().external().drives();
        int column = cell.particles.first(Model.VACF_ORIGIN);
        boolean renew = startsWindow(cell.step);
        SampledCell.Factors[] factors = cell.factors(model.thermostat().velocity());
        cell.forEach(slot -> {
            int first = SUMS * cell.cellState.kind(slot);
            double product = 0;
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double[] origin = cell.particles.memory[column + axis];
                double u = cell.velocity(factors[cell.cellState.kind(slot)], axis, slot);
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
    public void record(Model now, long step, double[] totals, Results results) {
        accumulators.extras[SAMPLES]++;
        for (int nth = 0; nth < 3 * kinds(); nth++) {
            accumulators.extras[VELOCITIES + nth] += totals[SUMS * (nth / 3) + NOW + nth % 3];
        }
        if (elapsed(step) > 0) {
            store(lag(step), kind -> (totals[SUMS * kind] - ofDrift(totals, kind, THEN)) / dimension);
        }
        if (!startsWindow(step)) {
            return;
        }
        for (int nth = 0; nth < subsets.size() && elapsed(step) > 0; nth++) {
            BitSet group = subsets.get(nth).kinds();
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
        store(0, kind -> (totals[SUMS * kind + 1] - ofDrift(totals, kind, NOW)) / dimension);
    }

    /** What the drift adds to a kind's sum of the products of the current velocity with another, or with itself. */
    private double ofDrift(double[] totals, int kind, int other) {
        double count = count(kind);
        double sum = 0;
        for (int axis = 0; axis < 3 && count > 0; axis++) {
            double then = totals[SUMS * kind + other + axis] / count;
            double now = totals[SUMS * kind + NOW + axis] / count;
            double drift = accumulators.extras[VELOCITIES + 3 * kind + axis] / accumulators.extras[SAMPLES] / count;
            // Without friction the centre speeds up for ever, and all of its motion is drift.
            sum += count * (model.hasFriction() ? drift * (then + now - drift) : then * now);
        }
        return sum;
    }

    private double exactlyWeighted(BitSet kinds) {
        Population population = model.population();
        return kinds.stream()
                .filter(kind -> count(kind) > 0)
                .mapToDouble(kind -> {
                    GjfStep step = population.motions().get(kind).step();
                    double weight =
                            step.x() == 0 ? 0.5 : model.thermostat().velocity().greenKuboWeight(step);
                    return current(population.kindsWhere(other -> other == kind), 0)
                            * weight
                            * count(kind)
                            / population.count(kinds);
                })
                .sum();
    }

    @Override
    public void finish(Results results) {
        for (int nth = 0; nth < subsets.size(); nth++) {
            for (int rule = 0; rule < RULES.size(); rule++) {
                results.estimate(
                        "diffusion",
                        "green_kubo_" + RULES.get(rule) + subsets.get(nth).suffix(),
                        accumulators.series(nth * RULES.size() + rule).estimate());
            }
        }
        writeTable(results);
    }
}
