package akkagjf.engine.forces.pair;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.kernel.form.PairForm;
import akkagjf.engine.kernel.form.PairForms;
import akkagjf.engine.kernel.form.PairSet;
import akkagjf.engine.kernel.form.ParabolaForm;
import akkagjf.engine.kernel.form.TypeConstant;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Shifted;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pair force as the kernels evaluate it, to the bit: a {@link PairForm}'s factor times the separation.
 *
 * <p>Distances are in ticks of x in the box that the terms were made for, and r² is often handled as the bits of its float, which order as the values do. Each
 * component of a pair's force is rounded to a whole number of quanta, at most 2<sup>22</sup>, before it is added. {@link
 * ForceScale} sets the quantum, and a <em>core</em> outside which that bound holds. The kernels leave a pair inside the core to {@link ExactPairs}.
 */
public final class PairTerms {

    /** Adding this rounds a float below 2<sup>22</sup> to an integer, which then stands in its low bits. */
    public static final float ROUNDER = 0x1.8p23f;

    public static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** The same for a float below 1, in units of 2<sup>−22</sup>. */
    public static final float FINE_ROUNDER = 3;

    public static final int FINE_ROUNDER_BITS = Float.floatToRawIntBits(FINE_ROUNDER);

    /** What rounding leaves of a term is counted in units of a quantum divided by this. */
    public static final float FINE_PER_QUANTUM = (float) ForceScale.TERM_RANGE;

    /** The share by which a core's r² may grow so as to follow a rule. Split sums have cores that lie deeper. */
    private static final double WIDER_CORE = 0.05;

    public final PairMatrix potentials;
    public final PairForm form;
    public final int types;
    public final Metric firstMetric;
    public final boolean boxChanges;

    /** The length of a tick of x, and the force of one quantum. */
    public final double tick;

    public final double quantum;

    /** Whether the {@link #remainder}s of the terms are summed as well. */
    public final boolean split;

    /** The distance beyond which no term is over 2<sup>21</sup> quanta. */
    public final double strongWithin;

    /** For each pair of types, the bits of r² at the cutoff and at the core. */
    public final int[] cutoffBits;

    public final int[] coreBits;

    /** The bits of r² from which no pair is left to {@link ExactPairs}. */
    final int exactBelow;

    final SampledPotentials sampled;

    private final ForceScale scale;
    private final TypeConstant cutoffs;
    private final TypeConstant cores;

    /** Those of a model. If it has no pair forces, they serve to measure distances. */
    public static PairTerms of(Model model) {
        PairMatrix pairs = model.interactions().pairs();
        double side = model.state().opening().box().length(0);
        return new PairTerms(
                pairs.isEmpty() ? new PairMatrix(1, List.of(new LennardJones(0, 1, side))) : pairs,
                Conditions.of(model));
    }

    public PairTerms(PairMatrix potentials, Conditions conditions) {
        this.potentials = potentials;
        Box box = conditions.box();
        scale = new ForceScale(potentials, conditions);
        quantum = scale.quantum();
        split = scale.split;
        strongWithin = scale.strongWithin() * potentials.growth();
        types = potentials.types();
        tick = box.tick(0);
        firstMetric = Metric.of(box);
        boxChanges = conditions.boxChanges();
        // In a box of exactly two cutoffs, rounding must not bring a pair at half the box into range.
        float halfBox = 0x1p31f * Math.min(1, Math.min(firstMetric.y(), firstMetric.z()));
        BitSet occurring = conditions.occurringPairs(types);
        cutoffs = TypeConstant.listed(
                potentials.potentials().stream()
                        .mapToInt(each -> scale.acts(each)
                                ? Math.min(bitsAt(each.cutoff()), Float.floatToRawIntBits(halfBox * halfBox))
                                : 0)
                        .toArray(),
                occurring);
        cutoffBits = cutoffs.byPair();
        PairSet pairs = pairs(occurring, each -> conditions.precise() ? each.cutoff() : scale.core(each, false));
        Optional<PairForm> direct = PairForms.direct(pairs);
        if (direct.isPresent()) {
            form = direct.get();
            double excess = split ? 4 * WIDER_CORE : WIDER_CORE;
            TypeConstant own = TypeConstant.of(
                    Arrays.stream(pairs.coreBits())
                            .mapToDouble(Float::intBitsToFloat)
                            .toArray(),
                    occurring,
                    excess);
            cores = types > PairForms.TYPES_IN_A_VECTOR
                    ? own.orMultipleOf(form.constants().getFirst(), occurring, excess + WIDER_CORE)
                    : own;
        } else {
            pairs = pairs(occurring, each -> scale.core(each, true));
            form = PairForms.fitted(pairs);
            cores = TypeConstant.listed(pairs.coreBits(), occurring);
        }
        coreBits = cores.byPair();
        exactBelow = Math.max(form.gapsEnd(), Arrays.stream(coreBits).max().orElse(0) + 1);
        sampled = new SampledPotentials(this, direct.isEmpty());
    }

    private PairSet pairs(BitSet occurring, ToDoubleFunction<PairPotential> core) {
        List<PairPotential> all = potentials.potentials();
        Map<PairPotential, Integer> edges = new HashMap<>();
        // Potentials that differ just in a shift of the energy share a fit, and so need the same core.
        for (PairPotential each : new LinkedHashSet<>(all)) {
            edges.merge(
                    forceOf(each),
                    scale.acts(each)
                            ? (bitsAt(core.applyAsDouble(each)) + ParabolaForm.SEGMENT) & -ParabolaForm.SEGMENT
                            : 0,
                    Math::max);
        }
        int[] bits = new int[all.size()];
        Arrays.setAll(bits, pair -> Math.min(cutoffBits[pair], requireNonNull(edges.get(forceOf(all.get(pair))))));
        BitSet covered = new BitSet();
        occurring.stream().filter(pair -> bits[pair] < cutoffBits[pair]).forEach(covered::set);
        return new PairSet(
                all.stream().map(PairTerms::forceOf).toList(),
                covered,
                bits,
                cutoffBits,
                tick,
                quantum,
                scale.range(),
                all.stream()
                        .mapToDouble(each -> scale.faintestForce(each) / quantum)
                        .toArray());
    }

    /** What a lane must know of its pair of types: the cutoff, the core, and then the form's constants. */
    public List<TypeConstant> constants() {
        return Stream.concat(Stream.of(cutoffs, cores), form.constants().stream())
                .toList();
    }

    /** One component of a pair's force, in quanta. Swapping the two particles changes just the sign. */
    public static int quanta(float factor, float separation) {
        return Float.floatToRawIntBits(Math.fma(factor, separation, ROUNDER)) - ROUNDER_BITS;
    }

    /** What rounding to {@link #quanta} leaves of that component, in quanta over {@link #FINE_PER_QUANTUM}. */
    public static int remainder(float factor, float separation) {
        return Float.floatToRawIntBits(Math.fma(factor, separation, FINE_ROUNDER - (float) quanta(factor, separation)))
                - FINE_ROUNDER_BITS;
    }

    /** Whether a pair is surely not left to {@link ExactPairs}. It is cheaper to ask than {@link #isExact}. */
    boolean isOrdinary(int pair, int r2Bits) {
        return r2Bits >= exactBelow || (r2Bits > coreBits[pair] && r2Bits >= form.gapsEnd());
    }

    /** Whether a pair is in range and left to {@link ExactPairs}. */
    public boolean isExact(int pair, int r2Bits) {
        return r2Bits < exactBelow
                && r2Bits < cutoffBits[pair]
                && (r2Bits <= coreBits[pair] || form.isGap(pair, Float.intBitsToFloat(r2Bits)));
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

    /** The square of that, as the potentials take it. */
    double exactLength2(Sites sites, int i, int j) {
        double dx = exactSeparation(sites, 0, i, j);
        double dy = exactSeparation(sites, 1, i, j);
        double dz = exactSeparation(sites, 2, i, j);
        return (dx * dx + dy * dy + dz * dz) * sites.shrinkage(i, j);
    }

    /** The separation of two sites along an axis, as the kernels have it. */
    public float separation(Sites sites, int axis, int i, int j) {
        return (float) (sites.position[axis][i] - sites.position[axis][j]) * sites.metric.along(axis);
    }

    public static int squareBits(float dx, float dy, float dz) {
        return Float.floatToRawIntBits(Math.fma(dz, dz, Math.fma(dy, dy, dx * dx)));
    }

    /** The bits of an r² times a pair's {@link Sites#shrinkage}. */
    public static int shrunk(int r2Bits, float shrinkage) {
        return Float.floatToRawIntBits(Float.intBitsToFloat(r2Bits) * shrinkage);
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
}
