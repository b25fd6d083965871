package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.state.Script;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * How the centre of mass moves over a run in which fixes steer it: any drift decays by friction until a fix stops it.
 * Each array has a value for each axis.
 *
 * @param start where it is at the first step, as a share of the box; NaN if it is left alone
 * @param steadied whether its velocity follows this path
 * @param drift that velocity at the first step
 * @param stop the step from which it is at rest
 * @param held the share of the box at which it is held after the first step, or NaN
 * @param rate of the decay, per unit of time
 */
record CentrePath(
        double[] start,
        boolean[] steadied,
        double[] drift,
        double[] stop,
        double[] held,
        long first,
        double dt,
        double rate) {
    /** A checkpoint may have just the first six numbers, for a centre that is at rest. */
    static Optional<CentrePath> recall(Script script) {
        double[] saved = script.memory.get(CentreFrame.KEPT);
        double[] all = Arrays.copyOf(saved, 18);
        IntFunction<double[]> triple = nth -> Arrays.copyOfRange(all, 3 * nth, 3 * nth + 3);
        return saved.length == 0
                ? Optional.empty()
                : Optional.of(new CentrePath(
                        triple.apply(0),
                        new boolean[] {all[3] > 0, all[4] > 0, all[5] > 0},
                        triple.apply(2),
                        triple.apply(3),
                        triple.apply(saved.length < all.length ? 0 : 4),
                        (long) all[15],
                        all[16],
                        all[17]));
    }

    void rememberIn(Script script) {
        script.memory.set(
                CentreFrame.KEPT,
                Stream.of(start, ArrayMath.make(3, axis -> steadied[axis] ? 1 : 0), drift, stop, held, new double[] {
                            (double) first, dt, rate
                        })
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    boolean shifts(int axis) {
        return !Double.isNaN(start[axis]);
    }

    double velocity(int axis, long step) {
        return step >= stop[axis] ? 0 : drift[axis] * StrictMath.exp(-rate * (step - first) * dt);
    }

    /** Its place in a box of some length. */
    double share(int axis, long step, double length) {
        double time = (Math.min((double) step, stop[axis]) - first) * dt;
        return step > first && !Double.isNaN(held[axis])
                ? held[axis]
                : start[axis] + drift[axis] * (rate == 0 ? time : -StrictMath.expm1(-rate * time) / rate) / length;
    }
}
