package akkagjf.engine.kernel.vector;

import static akkagjf.engine.core.sums.WholeNumber.ROUNDER;
import static akkagjf.engine.core.sums.WholeNumber.ROUNDER_BITS;
import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;
import static akkagjf.engine.kernel.lanes.Lanes.HALF_INTS;
import static akkagjf.engine.kernel.lanes.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.I2D;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.ChargeKernel;
import akkagjf.engine.kernel.scalar.ChargePairs;
import akkagjf.engine.kernel.scalar.Screening;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The sum over charges with a pair to a lane. An entry is a site, a vector's worth of consecutive others, and a mask of
 * those that the list pairs it with. Runs of entries go through short passes, which hand each other columns.
 */
public final class VectorCharges implements ChargeKernel {
    private static final int WIDTH = Lanes.COUNT / 2;

    /** The columns of this many entries stay in the first-level cache. */
    private static final int RUN = 63;

    // Where the columns begin.
    private static final int STRIDE = (RUN + 4) * WIDTH;
    private static final int DX = Lanes.ALIGNMENT / 2;
    private static final int DY = DX + STRIDE;
    private static final int DZ = DY + STRIDE;
    private static final int BARE = DZ + STRIDE;
    private static final int T = BARE + STRIDE;
    private static final int SCREENED = T + STRIDE;

    private final ChargePairs list;
    private final Screening screening;
    private final double cutoff2;
    private final double[] columns = new double[SCREENED + STRIDE];

    /** For each entry its site, and the first of the others times 256 plus the mask. */
    private int[] site = {};

    private long[] others = {};

    /** Where the entries of each site end. */
    private int[] end = {};

    private int entries;

    public VectorCharges(ChargePairs list, Screening screening, double cutoff2) {
        this.list = list;
        this.screening = screening;
        this.cutoff2 = cutoff2;
    }

    @Override
    public void prepare() {
        end = end.length < list.owned ? new int[list.start.length] : end;
        entries = 0;
        for (int i = 0; i < list.owned; i++) {
            int room = entries + list.start[i + 1] - list.start[i];
            if (room > site.length) {
                site = Arrays.copyOf(site, room + room / 4);
                others = Arrays.copyOf(others, site.length);
            }
            entries = addEntries(i);
            end[i] = entries;
        }
    }

    /** Whether a partner begins an entry is unpredictable, so this has no branch. */
    private int addEntries(int i) {
        int last = entries - 1;
        int previous = -1;
        int mask = 0;
        for (int at = list.start[i]; at < list.start[i + 1]; at++) {
            int first = list.partner[at] & -WIDTH;
            int same = ((first - previous) | (previous - first)) >> 31 ^ -1;
            last += 1 + same;
            mask = (mask & same) | 1 << (list.partner[at] - first);
            site[last] = i;
            others[last] = (long) first << Byte.SIZE | mask;
            previous = first;
        }
        return last + 1;
    }

    @Override
    public boolean sum(Box box, double coupling, long[][] sums) {
        boolean left = false;
        for (int from = 0; from < entries; from += RUN) {
            int count = Math.min(RUN, entries - from);
            separate(box, from, count);
            left |= weigh(coupling, from, count);
            for (int power = screening.coefficients.length - Screening.GROUP; power >= 0; power -= Screening.GROUP) {
                screen(power, count);
            }
            for (int entry = from; entry < from + count; entry = end[site[entry]]) {
                push(sums, site[entry], from, entry - from, Math.min(count, end[site[entry]] - from));
            }
        }
        return left;
    }

    private void separate(Box box, int from, int count) {
        int[] x = list.position[0];
        int[] y = list.position[1];
        int[] z = list.position[2];
        double[] values = columns;
        DoubleVector tickX = DoubleVector.broadcast(DOUBLES, -box.tick(0));
        DoubleVector tickY = DoubleVector.broadcast(DOUBLES, -box.tick(1));
        DoubleVector tickZ = DoubleVector.broadcast(DOUBLES, -box.tick(2));
        for (int nth = 0; nth < (count & RUN); nth++) {
            int i = site[from + nth];
            int j = (int) (others[from + nth] >> Byte.SIZE);
            ((DoubleVector) IntVector.fromArray(HALF_INTS, x, j).sub(x[i]).convertShape(I2D, DOUBLES, 0))
                    .mul(tickX)
                    .intoArray(values, DX + nth * WIDTH);
            ((DoubleVector) IntVector.fromArray(HALF_INTS, y, j).sub(y[i]).convertShape(I2D, DOUBLES, 0))
                    .mul(tickY)
                    .intoArray(values, DY + nth * WIDTH);
            ((DoubleVector) IntVector.fromArray(HALF_INTS, z, j).sub(z[i]).convertShape(I2D, DOUBLES, 0))
                    .mul(tickZ)
                    .intoArray(values, DZ + nth * WIDTH);
        }
    }

    /** Gives each lane the factor of bare charges, which is zero unless it counts. Returns whether a pair is not ordinary. */
    private boolean weigh(double coupling, int from, int count) {
        double[] charge = list.charge;
        double[] values = columns;
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector limit = DoubleVector.broadcast(DOUBLES, cutoff2);
        DoubleVector stretch = DoubleVector.broadcast(DOUBLES, screening.stretch);
        boolean left = false;
        for (int nth = 0; nth < (count & RUN); nth++) {
            DoubleVector dx = DoubleVector.fromArray(DOUBLES, values, DX + nth * WIDTH);
            DoubleVector dy = DoubleVector.fromArray(DOUBLES, values, DY + nth * WIDTH);
            DoubleVector dz = DoubleVector.fromArray(DOUBLES, values, DZ + nth * WIDTH);
            DoubleVector r2 = dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz));
            DoubleVector strength = DoubleVector.fromArray(DOUBLES, charge, (int) (others[from + nth] >> Byte.SIZE))
                    .mul(charge[site[from + nth]])
                    .mul(coupling);
            VectorMask<Double> inRange = r2.lt(limit).and(VectorMask.fromLong(DOUBLES, others[from + nth]));
            VectorMask<Double> counts = strength.abs().lt(r2.mul(LARGEST_TERM)).and(inRange);
            left |= counts.toLong() != inRange.toLong();
            r2 = limit.blend(r2, counts);
            DoubleVector r = r2.sqrt();
            zero.blend(strength, counts).div(r2.mul(r)).intoArray(values, BARE + nth * WIDTH);
            r.fma(stretch, DoubleVector.broadcast(DOUBLES, -1.0)).intoArray(values, T + nth * WIDTH);
            zero.intoArray(values, SCREENED + nth * WIDTH);
        }
        return left;
    }

    /** Carries Horner's scheme on through a group of coefficients. */
    private void screen(int lowestPower, int count) {
        double[] values = columns;
        double[] c = screening.coefficients;
        double c0 = c[lowestPower];
        double c1 = c[lowestPower + 1];
        double c2 = c[lowestPower + 2];
        double c3 = c[lowestPower + 3];
        double c4 = c[lowestPower + 4];
        double c5 = c[lowestPower + 5];
        double c6 = c[lowestPower + 6];
        double c7 = c[lowestPower + 7];
        for (int lane = 0; lane < (count & RUN) * WIDTH; lane += WIDTH) {
            DoubleVector t = DoubleVector.fromArray(DOUBLES, values, T + lane);
            DoubleVector.fromArray(DOUBLES, values, SCREENED + lane)
                    .fma(t, DoubleVector.broadcast(DOUBLES, c7))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c6))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c5))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c4))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c3))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c2))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c1))
                    .fma(t, DoubleVector.broadcast(DOUBLES, c0))
                    .intoArray(values, SCREENED + lane);
        }
    }

    /** Rounds the terms of those entries of a run that one site has, and adds them to both sides. */
    private void push(long[][] sums, int i, int run, int from, int to) {
        long[] onX = sums[0];
        long[] onY = sums[1];
        long[] onZ = sums[2];
        double[] values = columns;
        DoubleVector rounder = DoubleVector.broadcast(DOUBLES, ROUNDER);
        LongVector sumX = LongVector.zero(LONGS);
        LongVector sumY = sumX;
        LongVector sumZ = sumX;
        for (int nth = from; nth < to; nth++) {
            int lane = (nth & RUN) * WIDTH;
            int j = (int) (others[run + nth] >> Byte.SIZE);
            DoubleVector factor = DoubleVector.fromArray(DOUBLES, values, BARE + lane)
                    .mul(DoubleVector.fromArray(DOUBLES, values, SCREENED + lane));
            LongVector x = factor.fma(DoubleVector.fromArray(DOUBLES, values, DX + lane), rounder)
                    .reinterpretAsLongs()
                    .sub(ROUNDER_BITS);
            LongVector y = factor.fma(DoubleVector.fromArray(DOUBLES, values, DY + lane), rounder)
                    .reinterpretAsLongs()
                    .sub(ROUNDER_BITS);
            LongVector z = factor.fma(DoubleVector.fromArray(DOUBLES, values, DZ + lane), rounder)
                    .reinterpretAsLongs()
                    .sub(ROUNDER_BITS);
            sumX = x.add(sumX);
            sumY = y.add(sumY);
            sumZ = z.add(sumZ);
            LongVector.fromArray(LONGS, onX, j).sub(x).intoArray(onX, j);
            LongVector.fromArray(LONGS, onY, j).sub(y).intoArray(onY, j);
            LongVector.fromArray(LONGS, onZ, j).sub(z).intoArray(onZ, j);
        }
        onX[i] += LongVector.zero(LONGS).add(sumX).reduceLanes(VectorOperators.ADD);
        onY[i] += LongVector.zero(LONGS).add(sumY).reduceLanes(VectorOperators.ADD);
        onZ[i] += LongVector.zero(LONGS).add(sumZ).reduceLanes(VectorOperators.ADD);
    }
}
