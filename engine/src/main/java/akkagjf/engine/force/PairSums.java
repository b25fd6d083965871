package akkagjf.engine.force;

import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.potential.PairPotential;
import akkagjf.engine.statistics.ExactSum;
import java.util.Arrays;

/** Sums a cell's share of the pair energy and virial, or of ∇²U, in double precision over the pair list. */
public final class PairSums {
    /** Ordinary terms are rounded to integers below this and added in a {@code long}; the rest are added exactly. */
    private static final double FAST_LIMIT = 0x1p44;

    private final PairTerms terms;
    private final Sites sites;
    private final ClosePairs close;
    private final PairPotential[] potentials;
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
        longestCutoff = Arrays.stream(terms.cutoffBits).max().orElse(0);
        exponent = Math.getExponent(terms.quantum * terms.potentials.cutoff()) - (terms.split ? 30 : 20);
    }

    public void addEnergyAndVirial(PairList list, ExactSum energy, ExactSum virial) {
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            int pairs = close.find(list, cluster, longestCutoff);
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
        boolean oneType = potentials.length == 1;
        long energyHalves = 0;
        long virialHalves = 0;
        for (int nth = 0; nth < pairs; nth++) {
            int pair = oneType ? 0 : terms.pair(sites, close.first(nth), close.second(nth));
            int r2Bits = close.r2Bits(nth);
            int ends = close.ownedEnds(nth) & (r2Bits - terms.cutoffBits[pair]) >> 31;
            double e = potentials[pair].energy(terms.length2(r2Bits));
            double w = potentials[pair].virial(terms.length2(r2Bits));
            if (r2Bits >= terms.exactBelow && (Math.abs(e) + Math.abs(w)) * perUnit < FAST_LIMIT) {
                energyHalves += ends * rounded(e * perUnit);
                virialHalves += ends * rounded(w * perUnit);
            } else {
                others[left++] = nth;
            }
        }
        energy.addScaled(energyHalves, exponent - 1);
        virial.addScaled(virialHalves, exponent - 1);
        return left;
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

    private static long rounded(double value) {
        return Double.doubleToRawLongBits(value + 0x1.8p52) - Double.doubleToRawLongBits(0x1.8p52);
    }
}
