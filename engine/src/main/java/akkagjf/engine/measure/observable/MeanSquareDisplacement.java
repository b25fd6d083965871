package akkagjf.engine.measure.observable;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Model;
import java.util.OptionalDouble;

/**
 * ⟨|r(t) − r(0)|²⟩, and Einstein's D from its slope over the second half of the window. Under a constant force the
 * drift is taken out, so that it does not count as diffusion.
 */
final class MeanSquareDisplacement extends WindowedObservable {
    /** For each kind: the three sums of the displacement, and that of its square. */
    private static final int SUMS = 4;

    // The extras: the finished windows, the centre's squared displacement over them, and each kind's displacement.
    private static final int WINDOWS = 0;
    private static final int CENTRE = 1;
    private static final int DISPLACEMENTS = 2;

    MeanSquareDisplacement(Model model) {
        super(
                model,
                model.measures().msd(),
                1,
                DISPLACEMENTS + 3 * model.population().kinds().size());
    }

    @Override
    public String name() {
        return "msd";
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS * kinds());
        boolean renew = startsWindow(cell.step);
        int column = cell.particles.first(Model.MSD_ORIGIN);
        Box box = cell.cellState.box();
        cell.forEach(slot -> {
            int first = SUMS * cell.cellState.kind(slot);
            for (int axis = 0; axis < 3; axis++) {
                double[] origin = cell.particles.memory[column + axis];
                double position = cell.particles.unstretched(box, axis, slot);
                double displacement = (position - origin[slot]) * box.stretch(axis);
                sums[first + axis].add(displacement);
                sums[first + 3].add(displacement * displacement);
                origin[slot] = renew ? position : origin[slot];
            }
        });
        return sums;
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        if (elapsed(step) > 0) {
            store(lag(step), kind -> spread(totals, kind, lag(step) * window.every()));
        }
        if (!startsWindow(step)) {
            return;
        }
        int last = window.lags() - 1;
        for (int nth = 0; nth < subsets.size() && elapsed(step) > 0; nth++) {
            double rise = current(subsets.get(nth).kinds(), last)
                    - current(subsets.get(nth).kinds(), last / 2);
            accumulators.series(nth).add(rise / (2 * dimension * model.duration((last - last / 2) * window.every())));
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
            for (int kind = 0; kind < kinds(); kind++) {
                extras[DISPLACEMENTS + 3 * kind + axis] += totals[SUMS * kind + axis];
                moment += model.mass(kind) * totals[SUMS * kind + axis];
            }
            double mass = model.mass(model.population().all());
            extras[CENTRE] += moment * moment / (mass * mass);
        }
    }

    /** A kind's sum of squared displacements after some steps, each less the drift. */
    private double spread(double[] totals, int kind, long steps) {
        External external = model.interactions().external();
        double count = count(kind);
        double squares = totals[SUMS * kind + 3];
        if (!external.drives() || count == 0) {
            return squares;
        }
        OptionalDouble mobility = mobility(kind);
        double windows = accumulators.extras[WINDOWS];
        // Without friction the centre speeds up for ever, and does not diffuse at all.
        boolean fromThePast = mobility.isEmpty() && windows > 0 && model.hasFriction();
        double share = (double) steps / window.length() / windows;
        double ofCentre = 0;
        for (int axis = 0; axis < 3; axis++) {
            double centre = totals[SUMS * kind + axis] / count;
            double drift = mobility.isPresent()
                    ? mobility.getAsDouble() * external.force()[axis] * model.duration(steps)
                    : fromThePast ? share * accumulators.extras[DISPLACEMENTS + 3 * kind + axis] / count : centre;
            squares -= count * centre * centre;
            ofCentre += count * (centre - drift) * (centre - drift);
        }
        // The drift of past windows has an error of its own, which adds that share to the centre's wandering.
        return Math.max(0, squares) + (fromThePast ? ofCentre / (1 + share) : ofCentre);
    }

    /** A kind's mean velocity per unit of force, where it is exactly known: pairs and bonds cannot move the centre. */
    private OptionalDouble mobility(int kind) {
        double friction =
                model.species().get(model.population().kinds().get(kind).type()).friction();
        boolean known = model.isPlain()
                && !model.population().isGrouped()
                && (model.interactions().range() == 0
                        || model.species().stream()
                                .allMatch(other -> other.count() == 0 || other.friction() == friction));
        return known && friction > 0
                ? OptionalDouble.of(1 / (friction * model.units().kinetic))
                : OptionalDouble.empty();
    }

    /** Velocities from a file may carry a net momentum. */
    private void warnOfMomentum(Results results) {
        double centre = accumulators.extras[CENTRE] / accumulators.extras[WINDOWS];
        double share = centre / mean(subsets.getFirst().kinds(), window.lags() - 1);
        if (!model.hasFriction() && !model.interactions().external().isDriven() && share > 0.05) {
            results.warn(
                    "The centre of mass moves, and without friction it never stops. That makes up "
                            + Words.number(100 * Math.min(1, share), 2)
                            + "% of the mean-square displacement, and is no diffusion. Take the net momentum out of the file's velocities.");
        }
    }

    @Override
    public void finish(Results results) {
        for (int nth = 0; nth < subsets.size(); nth++) {
            results.estimate(
                    "diffusion",
                    "einstein" + subsets.get(nth).suffix(),
                    accumulators.series(nth).estimate());
        }
        writeTable(results);
        warnOfMomentum(results);
    }
}
