package akkagjf.engine.observe;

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
 * 1 (left), ½ (trapezoid), 0 (right), or the weight that is exact for a free particle.
 */
final class VelocityAutocorrelation extends WindowedObservable {
    private static final List<String> RULES = List.of("left", "trapezoid", "right", "exact");

    VelocityAutocorrelation(Model model) {
        super(model, model.measures().vacf(), RULES.size(), 0);
    }

    @Override
    public String name() {
        return "vacf";
    }

    /** For each type the product with the remembered velocity, and the square of the current one. */
    @Override
    public ExactSum[] measure(Probe cell) {
        ExactSum[] sums = ExactSum.zeros(2 * types());
        boolean renew = startsWindow(cell.step);
        double[][] factors = cell.factors(model.thermostat().velocity());
        cell.forEach(slot -> {
            double product = 0;
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double[] origin = cell.particles.memory[model.vacfColumn() + axis];
                double u = cell.velocity(factors, axis, slot);
                product += u * origin[slot];
                square += u * u;
                origin[slot] = renew ? u : origin[slot];
            }
            sums[2 * cell.particles.type[slot]].add(product);
            sums[2 * cell.particles.type[slot] + 1].add(square);
        });
        return sums;
    }

    @Override
    public void record(long step, double[] totals, Results results) {
        if (elapsed(step) > 0) {
            store(lag(step), type -> totals[2 * type] / 3);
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
        store(0, type -> totals[2 * type + 1] / 3);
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
