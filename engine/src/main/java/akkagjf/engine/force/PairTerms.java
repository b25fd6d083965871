package akkagjf.engine.force;

import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.potential.LennardJones;
import akkagjf.engine.potential.PairMatrix;
import akkagjf.engine.potential.PairPotential;
import akkagjf.engine.potential.Shifted;
import akkagjf.engine.potential.SplinedLennardJones;
import akkagjf.engine.space.Box;
import akkagjf.engine.space.Metric;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pair force in the single-precision form that the kernels evaluate; {@link #factor} defines it to the bit.
 *
 * <p>Distances are in ticks of x in the box that the terms were made for, and r² is often handled as the bits of its float, which order as the values do. Each
 * component of a pair's force is rounded to a whole number of quanta, at most 2<sup>22</sup>, before it is added. {@link
 * ForceScale} sets the quantum, and a <em>core</em> outside which that bound holds. A pair inside the core is evaluated
 * as if at its edge and then put right by {@link ExactPairs}.
 */
public final class PairTerms {
    /** How the factor is computed. */
    public enum Form {
        /** s⁷ + pull·s⁴ with s = size/r². */
        LENNARD_JONES,
        /** The same up to a joint, and s⁴ times a polynomial in r² beyond. */
        SPLINE,
        /** Any potential, as parabolas on 256 segments to each octave of r². */
        TABLE
    }

    /** Adding this rounds a float below 2<sup>22</sup> to an integer, which then stands in its low bits. */
    public static final float ROUNDER = 0x1.8p23f;

    public static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** What rounding leaves of a term is counted in units of a quantum divided by this. */
    public static final float FINE_PER_QUANTUM = (float) ForceScale.TERM_RANGE;

    public final PairMatrix potentials;
    public final Form form;
    public final int types;
    public final Metric firstMetric;
    public final boolean boxChanges;

    /** The length of a tick of x, and the force of one quantum. */
    public final double tick;

    public final double quantum;

    /** Whether the {@link #remainder}s of the terms are summed as well. */
    public final boolean split;

    /** For each pair of types, the bits of r² at the cutoff and at the core, and those of the form's constants. */
    public final int[] cutoffBits;

    public final int[] coreBits;
    public final int[] sizeBits;
    public final int[] pullBits;

    public final ParabolaTable table;
    public final OuterPolynomial outer;

    /** The bits of r² from which no pair is left to {@link ExactPairs}. */
    final int exactBelow;

    private final ForceScale scale;

    public PairTerms(PairMatrix potentials, Conditions conditions) {
        this.potentials = potentials;
        Box box = conditions.box();
        scale = new ForceScale(potentials, conditions);
        quantum = scale.quantum();
        split = scale.split;
        types = potentials.types();
        tick = box.tick(0);
        firstMetric = Metric.of(box);
        boxChanges = conditions.boxChanges();
        List<PairPotential> all = potentials.potentials();
        int room = Math.max(all.size(), Sites.WIDEST);
        cutoffBits = new int[room];
        coreBits = new int[room];
        sizeBits = new int[room];
        pullBits = new int[room];

        SplinedLennardJones spline =
                types == 1 && forceOf(all.getFirst()) instanceof SplinedLennardJones only ? only : null;
        boolean plain = all.stream().allMatch(potential -> forceOf(potential) instanceof LennardJones);
        form = spline != null ? Form.SPLINE : plain ? Form.LENNARD_JONES : Form.TABLE;
        // In a box of exactly two cutoffs, rounding must not bring a pair at half the box into range.
        float halfBox = 0x1p31f * Math.min(1, Math.min(firstMetric.y(), firstMetric.z()));
        Map<PairPotential, Double> cores = new HashMap<>();
        for (int pair = 0; pair < all.size(); pair++) {
            PairPotential potential = all.get(pair);
            if (scale.acts(potential)) {
                double core = cores.computeIfAbsent(
                        potential,
                        _ -> conditions.precise() ? potential.cutoff() : scale.core(potential, form == Form.TABLE));
                cutoffBits[pair] = Math.min(bitsAt(potential.cutoff()), Float.floatToRawIntBits(halfBox * halfBox));
                coreBits[pair] =
                        Math.min((bitsAt(core) + ParabolaTable.SEGMENT) & -ParabolaTable.SEGMENT, cutoffBits[pair]);
            }
            if (form != Form.TABLE && coreBits[pair] < cutoffBits[pair]) {
                setLennardJones(pair, potential.lennardJones().orElseThrow());
            }
        }
        table = new ParabolaTable(form == Form.TABLE ? all : List.of(), coreBits, cutoffBits, tick, scale);
        outer = spline != null
                ? OuterPolynomial.fit(spline, tick, quantum, Float.intBitsToFloat(sizeBits[0]))
                : OuterPolynomial.NONE;
        exactBelow = Math.max(table.gapsEnd, Arrays.stream(coreBits).max().orElse(0) + 1);
    }

    /** The force in quanta per tick of separation, for an r² from the core outwards. */
    public float factor(int pair, int r2Bits) {
        float r2 = Float.intBitsToFloat(r2Bits);
        if (r2Bits >= cutoffBits[pair]) {
            return 0;
        } else if (form == Form.TABLE) {
            return table.factor(pair, r2Bits);
        }
        float s = Float.intBitsToFloat(sizeBits[pair]) / r2;
        float s2 = s * s;
        boolean beyondJoint = form == Form.SPLINE && r2 > outer.joint();
        return s2 * s2 * (beyondJoint ? outer.at(r2) : Math.fma(s2, s, Float.intBitsToFloat(pullBits[pair])));
    }

    /** One component of a pair's force, in quanta. Swapping the two particles changes just the sign. */
    public static int quanta(float factor, float separation) {
        return Float.floatToRawIntBits(Math.fma(factor, separation, ROUNDER)) - ROUNDER_BITS;
    }

    /** What rounding to {@link #quanta} leaves of that component, in quanta over {@link #FINE_PER_QUANTUM}. */
    public static int remainder(float factor, float separation) {
        return quanta(FINE_PER_QUANTUM, Math.fma(factor, separation, (float) -quanta(factor, separation)));
    }

    /** Whether a pair is in range and left to {@link ExactPairs}. */
    boolean isExact(int pair, int r2Bits) {
        return r2Bits < exactBelow
                && r2Bits < cutoffBits[pair]
                && (r2Bits <= coreBits[pair]
                        || (form == Form.TABLE
                                && Float.floatToRawIntBits(table.factor(pair, r2Bits)) == ParabolaTable.GAP_BITS));
    }

    /** The force that the neighbours of a type exert in a dense system, at a low estimate. */
    double typicalForce(int type) {
        return IntStream.range(0, types)
                .mapToDouble(other -> scale.typicalForce(potentials.between(type, other)))
                .filter(force -> force > 0)
                .min()
                .orElse(0);
    }

    /** The separation of two sites along an axis, in the run's units and in double precision. */
    double exactSeparation(Sites sites, int axis, int i, int j) {
        return (sites.position[axis][i] - sites.position[axis][j]) * sites.box().tick(axis);
    }

    double exactLength2(Sites sites, int i, int j) {
        double dx = exactSeparation(sites, 0, i, j);
        double dy = exactSeparation(sites, 1, i, j);
        double dz = exactSeparation(sites, 2, i, j);
        return dx * dx + dy * dy + dz * dz;
    }

    /** The separation of two sites along an axis, as the kernels have it. */
    public float separation(Sites sites, int axis, int i, int j) {
        return (float) (sites.position[axis][i] - sites.position[axis][j]) * sites.metric.along(axis);
    }

    public static int squareBits(float dx, float dy, float dz) {
        return Float.floatToRawIntBits(Math.fma(dz, dz, Math.fma(dy, dy, dx * dx)));
    }

    public int pair(Sites sites, int i, int j) {
        return sites.type[i] * types + sites.type[j];
    }

    /** An r² in the run's units. */
    public double length2(int r2Bits) {
        return Float.intBitsToFloat(r2Bits) * (tick * tick);
    }

    private int bitsAt(double distance) {
        return Float.floatToRawIntBits((float) ((distance / tick) * (distance / tick)));
    }

    private static PairPotential forceOf(PairPotential potential) {
        return potential instanceof Shifted shifted && shifted.slope() == 0 ? shifted.base() : potential;
    }

    /** Scales s so that the repulsion needs no coefficient, which saves a multiplication for every pair. */
    private void setLennardJones(int pair, LennardJones potential) {
        double sigma2 = potential.sigma() * potential.sigma();
        double amplitude = 48 * potential.epsilon() / sigma2 * tick / quantum;
        float size = (float) (StrictMath.pow(amplitude, 1.0 / 7) * sigma2 / (tick * tick));
        double scale = size * tick * tick / sigma2;
        sizeBits[pair] = Float.floatToRawIntBits(size);
        pullBits[pair] = Float.floatToRawIntBits(scale == 0 ? 0 : (float) (-amplitude / 2 / StrictMath.pow(scale, 4)));
    }
}
