package akkagjf.engine.observe;

import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.ExactSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * ⟨|r(t) − r(0)|²⟩, and Einstein's D from its slope over the second half of the window. Under a constant force each
 * type's mean displacement is taken out, so that drift does not count as diffusion.
 */
final class MeanSquareDisplacement extends WindowedObservable {
    /** For each type: the three sums of the displacement, and that of its square. */
    private static final int SUMS = 4;

    MeanSquareDisplacement(Model model) {
        super(model, model.measures().msd(), 1);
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
            store(lag(step), type -> spread(totals, type));
        }
        if (!startsWindow(step)) {
            return;
        }
        int last = window.lags() - 1;
        for (int nth = 0; nth < groups.length && elapsed(step) > 0; nth++) {
            double rise = current(groups[nth], last) - current(groups[nth], last / 2);
            accumulators.series(nth).add(rise / (6 * model.time((last - last / 2) * window.every())));
        }
        store(0, _ -> 0);
    }

    private double spread(double[] totals, int type) {
        double count = population(type);
        double squares = totals[SUMS * type + 3];
        if (!model.interactions().external().isDriven() || count < 2) {
            return squares;
        }
        for (int axis = 0; axis < 3; axis++) {
            squares -= totals[SUMS * type + axis] * totals[SUMS * type + axis] / count;
        }
        return squares * count / (count - 1);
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
    }

    private double[] row(int lag) {
        long steps = lag * window.every();
        return DoubleStream.concat(
                        DoubleStream.of((double) steps, model.time(steps)),
                        Arrays.stream(groups).mapToDouble(group -> mean(group, lag)))
                .toArray();
    }
}
