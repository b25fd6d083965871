package akkagjf.engine.kernel.form;

import akkagjf.engine.spi.potential.PairPotential;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * What a form is made for. Arrays and lists go by pair of types, and the kernel covers a pair from its core to its cutoff.
 *
 * @param potentials without any shift of their energy
 * @param covered the pairs that occur, and whose core is short of their cutoff
 * @param coreBits the bits of r² in ticks, as are {@code cutoffBits}
 * @param tick the length of a tick, and {@code quantum} the force of a quantum
 * @param range the quanta that a term can have
 * @param faintest the weakest force between neighbours, in quanta
 */
public record PairSet(
        List<PairPotential> potentials,
        BitSet covered,
        int[] coreBits,
        int[] cutoffBits,
        double tick,
        double quantum,
        double range,
        double[] faintest) {

    /** How far a fitted form may miss, as a share of the force nearby or of the faintest between neighbours. */
    static final double TOLERANCE = 1e-5;

    /** A term of fewer quanta adds nothing to any sum. Its coefficients could be subnormal, and so slow. */
    static final double NEGLIGIBLE = 0x1p-30;

    boolean isAll(Predicate<PairPotential> test) {
        return covered.stream().mapToObj(potentials::get).allMatch(test);
    }

    /** For each different potential, the first pair that has it. */
    Map<PairPotential, Integer> distinct() {
        Map<PairPotential, Integer> first = new LinkedHashMap<>();
        covered.stream().forEach(pair -> first.putIfAbsent(potentials.get(pair), pair));
        return first;
    }

    TypeConstant ints(ToIntFunction<PairPotential> constant) {
        return TypeConstant.listed(
                IntStream.range(0, potentials.size())
                        .map(pair -> covered.get(pair) ? constant.applyAsInt(potentials.get(pair)) : 0)
                        .toArray(),
                covered);
    }

    TypeConstant floats(ToDoubleFunction<PairPotential> constant) {
        return TypeConstant.of(
                IntStream.range(0, potentials.size())
                        .mapToDouble(pair -> covered.get(pair) ? constant.applyAsDouble(potentials.get(pair)) : 0)
                        .toArray(),
                covered,
                0);
    }

    /** The square of a length, in ticks. */
    double square(double length) {
        return (length / tick) * (length / tick);
    }

    /** An energy in quanta times ticks. */
    double energy(double energy) {
        return energy / (quantum * tick);
    }

    /** The true factor. */
    double factor(int pair, double r2) {
        return energy(potentials.get(pair).virial(r2 * tick * tick)) / r2;
    }

    /** A fitted factor's error over what is allowed beside a force of some quanta. It is infinite if no term can hold it. */
    double miss(int pair, double r, double fitted, double exact, double nearby) {
        return Math.abs(fitted) * r < 0.98 * range
                ? Math.abs(fitted - exact) * r / Math.max(NEGLIGIBLE, TOLERANCE * Math.max(nearby, faintest[pair]))
                : Double.POSITIVE_INFINITY;
    }
}
