package akkagjf.engine.observe;

import akkagjf.engine.failure.Words;
import akkagjf.engine.force.External;
import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.ExactSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * ⟨|r(t) − r(0)|²⟩, and Einstein's D from its slope over the second half of the window. Under a constant force the
 * drift is taken out, so that it does not count as diffusion.
 */
final class MeanSquareDisplacement extends WindowedObservable {
    /** For each type: the three sums of the displacement, and that of its square. */
    private static final int SUMS = 4;

    // The extras: the finished windows, the centre's squared displacement over them, and each type's displacement.
    private static final int WINDOWS = 0;
    private static final int CENTRE = 1;
    private static final int DISPLACEMENTS = 2;

    MeanSquareDisplacement(Model model) {
        super(
                model,
                model.measures().msd(),
                1,
                DISPLACEMENTS + 3 * model.species().size());
    }

    @Override
    public String name() {
        return "msd";
    }

    @Override
    public ExactSum[] measure(Probe cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS * types());
        boolean renew = startsWindow(cell.step);
        cell.forEach(slot -> {
            int first = SUMS * cell.particles.type[slot];
            for (int axis = 0; axis < 3; axis++) {
                double[] origin = cell.particles.memory[model.msdColumn() + axis];
                double position = cell.particles.unwrapped(model.box(), axis, slot);
                double displacement = position - origin[slot];
                sums[first + axis].add(displacement);
                sums[first + 3].add(displacement * displacement);
                origin[slot] = renew ? position : origin[slot];
            }
        });
        return sums;
    }

    @Override
    public void record(long step, double[] totals, Results results) {
        if (elapsed(step) > 0) {
            store(lag(step), type -> spread(totals, type, lag(step) * window.every()));
        }
        if (!startsWindow(step)) {
            return;
        }
        int last = window.lags() - 1;
        for (int nth = 0; nth < groups.length && elapsed(step) > 0; nth++) {
            double rise = current(groups[nth], last) - current(groups[nth], last / 2);
            accumulators.series(nth).add(rise / (6 * model.time((last - last / 2) * window.every())));
        }
        if (elapsed(step) > 0) {
            closeWindow(totals);
        }
        store(0, _ -> 0);
    }

    private void closeWindow(double[] totals) {
        double[] extras = accumulators.extras;
        extras[WINDOWS]++;
        for (int axis = 0; axis < 3; axis++) {
            double moment = 0;
            for (int type = 0; type < types(); type++) {
                extras[DISPLACEMENTS + 3 * type + axis] += totals[SUMS * type + axis];
                moment += model.species().get(type).mass() * totals[SUMS * type + axis];
            }
            extras[CENTRE] += moment * moment / (model.mass() * model.mass());
        }
    }

    /** A type's sum of squared displacements after some steps, each less the drift. */
    private double spread(double[] totals, int type, long steps) {
        External external = model.interactions().external();
        double count = population(type);
        double squares = totals[SUMS * type + 3];
        if (!external.isDriven() || external.tether() > 0 || count == 0) {
            return squares;
        }
        OptionalDouble mobility = mobility(type);
        double windows = accumulators.extras[WINDOWS];
        // Without friction the centre speeds up for ever, and does not diffuse at all.
        boolean fromThePast = mobility.isEmpty() && windows > 0 && model.hasFriction();
        double share = (double) steps / window.length() / windows;
        double ofCentre = 0;
        for (int axis = 0; axis < 3; axis++) {
            double centre = totals[SUMS * type + axis] / count;
            double drift = mobility.isPresent()
                    ? mobility.getAsDouble() * external.force()[axis] * model.time(steps)
                    : fromThePast ? share * accumulators.extras[DISPLACEMENTS + 3 * type + axis] / count : centre;
            squares -= count * centre * centre;
            ofCentre += count * (centre - drift) * (centre - drift);
        }
        // The drift of past windows has an error of its own, which adds that share to the centre's wandering.
        return Math.max(0, squares) + (fromThePast ? ofCentre / (1 + share) : ofCentre);
    }

    /** A type's mean velocity per unit of force, where it is exactly known: pairs and bonds cannot move the centre. */
    private OptionalDouble mobility(int type) {
        double friction = model.species().get(type).friction();
        boolean known = model.interactions().range() == 0
                || model.species().stream().allMatch(other -> other.count() == 0 || other.friction() == friction);
        return known && friction > 0
                ? OptionalDouble.of(1 / (friction * model.units().kinetic))
                : OptionalDouble.empty();
    }

    /** Velocities from a file may carry a net momentum. */
    private void warnOfMomentum(Results results) {
        double centre = accumulators.extras[CENTRE] / accumulators.extras[WINDOWS];
        double share = centre / mean(-1, window.lags() - 1);
        if (!model.hasFriction() && !model.interactions().external().isDriven() && share > 0.05) {
            results.warn(
                    "The centre of mass moves, and without friction it never stops. That makes up "
                            + Words.number(100 * Math.min(1, share), 2)
                            + "% of the mean-square displacement, and is no diffusion. Take the net momentum out of the file's velocities.");
        }
    }

    @Override
    public void finish(Results results) {
        List<String> columns = new ArrayList<>(List.of("lag", "time"));
        for (int nth = 0; nth < groups.length; nth++) {
            columns.add("msd" + suffix(groups[nth]));
            results.estimate(
                    "diffusion",
                    "einstein" + suffix(groups[nth]),
                    accumulators.series(nth).estimate());
        }
        results.table(name(), columns, sampledLags().mapToObj(this::row).toList());
        warnIfNoWindow(results);
        warnOfMomentum(results);
    }

    private double[] row(int lag) {
        long steps = lag * window.every();
        return DoubleStream.concat(
                        DoubleStream.of((double) steps, model.time(steps)),
                        Arrays.stream(groups).mapToDouble(group -> mean(group, lag)))
                .toArray();
    }
}
