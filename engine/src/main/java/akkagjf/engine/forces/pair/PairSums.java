package akkagjf.engine.forces.pair;

import static akkagjf.engine.core.sums.WholeNumber.nearest;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Radial;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums a cell's share of the pair energy and virial, or of ∇²U, in double precision over the pair list. */
public final class PairSums {
    /** Ordinary terms are rounded to integers below this and added in a {@code long}; the rest are added exactly. */
    private static final double FAST_LIMIT = 0x1p44;

    private final PairTerms terms;
    private final Sites sites;
    private final ClosePairs close;
    private final PairPotential[] potentials;
    private final PairPotential[] continuous;
    private final int longestCutoff;

    /** The energy unit of the integers is two to this power. */
    private final int exponent;

    /** The close pairs that may be on the exact path, or whose terms are too large to be rounded. */
    private int[] others = {};

    public PairSums(PairTerms terms, Sites sites, ClosePairs close) {
        this.terms = terms;
        this.sites = sites;
        this.close = close;
        potentials = terms.potentials.potentials().toArray(PairPotential[]::new);
        continuous = Stream.of(potentials).map(PairPotential::continuous).toArray(PairPotential[]::new);
        longestCutoff = Arrays.stream(terms.cutoffBits).max().orElse(0);
        exponent = Math.getExponent(terms.quantum * terms.potentials.cutoff()) - (terms.split ? 30 : 20);
    }

    /** Adds the energy that ends at zero at the cutoff. */
    public void addShiftedEnergy(PairList list, ExactSum energy) {
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            int pairs = close.find(list, cluster, longestCutoff);
            for (int left = addOrdinaryShifted(pairs, energy), at = 0; at < left; at++) {
                int nth = others[at];
                int pair = terms.pair(sites, close.first(nth), close.second(nth));
                if (close.r2Bits(nth) < terms.cutoffBits[pair]) {
                    energy.add(close.ownedEnds(nth) * continuous[pair].energy(length2(nth, pair)) / 2);
                }
            }
        }
    }

    /** As {@link #addOrdinary}. */
    private int addOrdinaryShifted(int pairs, ExactSum energy) {
        others = pairs < others.length ? others : new int[2 * pairs + 1];
        int left = 0;
        double perUnit = Math.scalb(1.0, -exponent);
        Radial[] quick = terms.sampled.continuous();
        boolean oneType = potentials.length == 1;
        long halves = 0;
        for (int nth = 0; nth < pairs; nth++) {
            int pair = oneType ? 0 : terms.pair(sites, close.first(nth), close.second(nth));
            int r2Bits = close.r2Bits(nth);
            double units = quick[pair].energy(terms.length2(r2Bits)) * perUnit;
            if (terms.isOrdinary(pair, r2Bits) && Math.abs(units) < FAST_LIMIT) {
                halves += (close.ownedEnds(nth) & (r2Bits - terms.cutoffBits[pair]) >> 31) * nearest(units);
            } else {
                others[left++] = nth;
            }
        }
        energy.addScaled(halves, exponent - 1);
        return left;
    }

    private void addTensor(int pairs, ExactSum[] tensor) {
        for (int left = addOrdinaryTensor(pairs, tensor), at = 0; at < left; at++) {
            int nth = others[at];
            int pair = terms.pair(sites, close.first(nth), close.second(nth));
            double r2 = length2(nth, pair);
            if (close.r2Bits(nth) < terms.cutoffBits[pair] && r2 > 0) {
                double[] d = IntStream.range(0, 3)
                        .mapToDouble(axis -> terms.exactSeparation(sites, axis, close.first(nth), close.second(nth)))
                        .toArray();
                TermSums.addProduct(
                        tensor,
                        close.ownedEnds(nth)
                                * (potentials[pair].virial(r2)
                                        / r2
                                        * sites.shrinkage(close.first(nth), close.second(nth)))
                                / 2,
                        d,
                        d);
            }
        }
    }

    /** As {@link #addOrdinary}. */
    private int addOrdinaryTensor(int pairs, ExactSum[] tensor) {
        others = pairs < others.length ? others : new int[2 * pairs + 1];
        int left = 0;
        double perUnit = Math.scalb(1.0, -exponent);
        Radial[] quick = terms.sampled.reported();
        boolean oneType = potentials.length == 1;
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        double tickX = sites.box().tick(0);
        double tickY = sites.box().tick(1);
        double tickZ = sites.box().tick(2);
        long[] halves = new long[6];
        for (int nth = 0; nth < pairs; nth++) {
            int i = close.first(nth);
            int j = close.second(nth);
            int pair = oneType ? 0 : terms.pair(sites, i, j);
            int r2Bits = close.r2Bits(nth);
            double r2 = terms.length2(r2Bits);
            double units = quick[pair].virial(r2) * perUnit;
            if (terms.isOrdinary(pair, r2Bits) && Math.abs(units) < FAST_LIMIT) {
                int ends = close.ownedEnds(nth) & (r2Bits - terms.cutoffBits[pair]) >> 31;
                double factor = units * (1 / r2) * sites.shrinkage(i, j);
                double dx = (x[i] - x[j]) * tickX;
                double dy = (y[i] - y[j]) * tickY;
                double dz = (z[i] - z[j]) * tickZ;
                halves[0] += ends * nearest(factor * dx * dx);
                halves[1] += ends * nearest(factor * dy * dy);
                halves[2] += ends * nearest(factor * dz * dz);
                halves[3] += ends * nearest(factor * dx * dy);
                halves[4] += ends * nearest(factor * dx * dz);
                halves[5] += ends * nearest(factor * dy * dz);
            } else {
                others[left++] = nth;
            }
        }
        for (int component = 0; component < halves.length; component++) {
            tensor[component].addScaled(halves[component], exponent - 1);
        }
        return left;
    }

    public void addEnergyAndVirial(PairList list, TermSums sums) {
        ExactSum energy = sums.pairEnergy;
        ExactSum virial = sums.pairVirial;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            int pairs = close.find(list, cluster, longestCutoff);
            if (sums.detail == TermSums.Detail.TENSOR) {
                addTensor(pairs, sums.tensor);
            }
            for (int left = addOrdinary(pairs, energy, virial), at = 0; at < left; at++) {
                int nth = others[at];
                int pair = terms.pair(sites, close.first(nth), close.second(nth));
                if (close.r2Bits(nth) < terms.cutoffBits[pair]) {
                    double r2 = length2(nth, pair);
                    energy.add(close.ownedEnds(nth) * potentials[pair].energy(r2) / 2);
                    virial.add(close.ownedEnds(nth) * potentials[pair].virial(r2) / 2);
                }
            }
        }
    }

    /** Returns how many pairs it has left in {@link #others}. Calls in this loop, however rare, would slow it down. */
    private int addOrdinary(int pairs, ExactSum energy, ExactSum virial) {
        others = pairs < others.length ? others : new int[2 * pairs + 1];
        int left = 0;
        double perUnit = Math.scalb(1.0, -exponent);
        Radial[] quick = terms.sampled.reported();
        boolean oneType = potentials.length == 1;
        long energyHalves = 0;
        long virialHalves = 0;
        for (int nth = 0; nth < pairs; nth++) {
            int pair = oneType ? 0 : terms.pair(sites, close.first(nth), close.second(nth));
            int r2Bits = close.r2Bits(nth);
            int ends = close.ownedEnds(nth) & (r2Bits - terms.cutoffBits[pair]) >> 31;
            double e = quick[pair].energy(terms.length2(r2Bits));
            double w = quick[pair].virial(terms.length2(r2Bits));
            if (terms.isOrdinary(pair, r2Bits) && (Math.abs(e) + Math.abs(w)) * perUnit < FAST_LIMIT) {
                energyHalves += ends * nearest(e * perUnit);
                virialHalves += ends * nearest(w * perUnit);
            } else {
                others[left++] = nth;
            }
        }
        energy.addScaled(energyHalves, exponent - 1);
        virial.addScaled(virialHalves, exponent - 1);
        return left;
    }

    /** Gives each particle its share, and leaves the totals out. */
    public void share(PairList list, TermSums sums) {
        double[] d = new double[3];
        for (int cluster = 0; cluster < list.clusters && sums.isShared("pair"); cluster++) {
            for (int nth = close.find(list, cluster, longestCutoff) - 1; nth >= 0; nth--) {
                int i = close.first(nth);
                int j = close.second(nth);
                int pair = terms.pair(sites, i, j);
                if (close.r2Bits(nth) < terms.cutoffBits[pair]) {
                    double r2 = sites.separation(i, j, d) * sites.shrinkage(i, j);
                    double factor = r2 > 0 ? potentials[pair].virial(r2) / r2 * sites.shrinkage(i, j) : 0;
                    sums.sharePair("pair", i, j, potentials[pair].energy(r2), factor, d);
                }
            }
        }
    }

    public void addLaplacian(PairList list, ExactSum laplacian) {
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            for (int nth = close.find(list, cluster, longestCutoff) - 1; nth >= 0; nth--) {
                int pair = terms.pair(sites, close.first(nth), close.second(nth));
                if (close.r2Bits(nth) < terms.cutoffBits[pair] && close.r2Bits(nth) > 0) {
                    laplacian.add(close.ownedEnds(nth) * potentials[pair].laplacian(length2(nth, pair)));
                }
            }
        }
    }

    /** The r² from which the force of the nth close pair is computed. */
    private double length2(int nth, int pair) {
        return terms.isExact(pair, close.r2Bits(nth))
                ? terms.exactLength2(sites, close.first(nth), close.second(nth))
                : terms.length2(close.r2Bits(nth));
    }
}
