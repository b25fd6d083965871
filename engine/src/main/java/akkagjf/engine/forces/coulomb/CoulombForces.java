package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.sums.WholeNumber;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.ChargeKernel;
import akkagjf.engine.kernel.scalar.ScalarCharges;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The Coulomb term of one cell. Each term is rounded to an integer, so the order of the sums cannot matter. */
final class CoulombForces implements ForceTerm {
    private final Coulomb coulomb;
    private final CellState cell;
    private final ChargeList list;
    private final ChargeKernel kernel;
    private final double cutoff2;
    private final double reach2;

    /** The force that the integers count: far below that between weak charges near the cutoff. */
    private final double unit;

    private final Map<Integer, ExactSum[]> giants = new HashMap<>();
    private final double[] d = new double[3];
    private final long[][] sums = new long[3][0];

    CoulombForces(Coulomb coulomb, CellState cell) {
        this.coulomb = coulomb;
        this.cell = cell;
        list = new ChargeList(cell, coulomb.meshed());
        double cutoff = coulomb.potential().cutoff();
        // In a box of just two cutoffs, rounding must not bring a pair at half the box into range.
        cutoff2 = cutoff * cutoff * (1 - 4e-12);
        reach2 = coulomb.reach() * coulomb.reach() * (1 - 4e-12);
        kernel = Kernels.of(cell)
                .charges(list, coulomb.screening(), cutoff2)
                .orElseGet(() -> new ScalarCharges(list, coulomb.screening(), cutoff2));
        SystemSummary.Charges charges = cell.model.system().charges();
        double weak = Math.max(charges.weakest(), charges.strongest() / 30);
        // What screening leaves of the force at the cutoff may be too little to matter.
        double far = Math.max(Math.abs(coulomb.factor(cutoff2 / 2)) * cutoff, 0x1p-16 * coulomb.bare() / cutoff2);
        double thermal = cell.model.units().boltzmann * cell.model.hottest() / cutoff;
        unit = Math.min(weak * weak * far, thermal > 0 ? 16 * thermal : Double.MAX_VALUE) * 0x1p-24;
    }

    @Override
    public void resolve(Particles particles, PairList pairs) {
        list();
    }

    void list() {
        list.fill(coulomb.reach() + cell.skin);
        kernel.prepare();
        if (sums[0].length < list.slots.length) {
            Arrays.setAll(sums, _ -> new long[list.slots.length]);
        }
    }

    @Override
    public void addTo(Forces forces) {
        list.follow();
        for (long[] along : sums) {
            Arrays.fill(along, 0, list.count, 0);
        }
        giants.clear();
        if (kernel.sum(cell.box(), coulomb.bare() / unit, sums)) {
            IntStream.range(0, list.owned).forEach(this::addGiants);
        }
        for (ChargeList.Weighted pair : list.weighted) {
            double r2 = separation(pair.first(), pair.second());
            if (r2 < reach2 && (pair.weight() != 0 || coulomb.selfEnergy().isPresent())) {
                addOne(
                        pair.first(),
                        pair.second(),
                        r2,
                        weighed(r2 < cutoff2 ? coulomb.potential().virial(r2) : 0, r2, pair.weight()) / r2);
            }
        }
        double[][] total = forces.openUnrounded();
        for (int i = 0; i < list.owned; i++) {
            ExactSum[] giant = giants.isEmpty() ? null : giants.get(i);
            for (int axis = 0; axis < 3; axis++) {
                total[axis][list.slots[i]] += (sums[axis][i] + (giant == null ? 0 : giant[axis].value())) * unit;
            }
        }
    }

    /** Adds the pairs of a site that the kernel leaves out. */
    private void addGiants(int i) {
        for (int at = list.start[i]; at < list.start[i + 1]; at++) {
            int j = list.partner[at];
            double r2 = separation(i, j);
            if (r2 < cutoff2
                    && !ChargeKernel.isOrdinary(list.charge[i] * list.charge[j] * (coulomb.bare() / unit), r2)) {
                addOne(i, j, r2, coulomb.factor(r2));
            }
        }
    }

    /** Adds the pair whose separation is at hand, given the factor for unit charges. */
    private void addOne(int i, int j, double r2, double perCharge) {
        double factor = list.charge[i] * list.charge[j] * (1 / unit) * perCharge;
        if (!(Math.abs(factor) < ExactPairs.HUGE)) {
            throw ExactPairs.tooClose(cell.sites.id[list.slots[i]], cell.sites.id[list.slots[j]], Math.sqrt(r2), 0);
        }
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(factor * d[axis]) < ChargeKernel.LARGEST_TERM) {
                sums[axis][i] += WholeNumber.nearestProduct(factor, d[axis]);
                sums[axis][j] -= WholeNumber.nearestProduct(factor, d[axis]);
            } else {
                giants.computeIfAbsent(i, _ -> ExactSum.zeros(3))[axis].add(factor * d[axis]);
                giants.computeIfAbsent(j, _ -> ExactSum.zeros(3))[axis].add(-factor * d[axis]);
            }
        }
    }

    @Override
    public void measure(TermSums wanted) {
        PairPotential potential =
                wanted.detail == TermSums.Detail.ENERGY ? coulomb.potential().continuous() : coulomb.potential();
        for (int i = 0; i < list.owned; i++) {
            wanted.addOwn(
                    "coulomb",
                    list.slots[i],
                    list.charge[i] * list.charge[i] * coulomb.selfEnergy().orElse(0));
            for (int at = list.start[i]; at < list.start[i + 1]; at++) {
                measure(wanted, potential, i, list.partner[at], 1);
            }
        }
        list.weighted.stream()
                .filter(pair -> pair.weight() != 0 || coulomb.selfEnergy().isPresent())
                .forEach(pair -> measure(wanted, potential, pair.first(), pair.second(), pair.weight()));
    }

    /** The cell of a ghost counts the other half. */
    private void measure(TermSums wanted, PairPotential potential, int i, int j, double weight) {
        double r2 = separation(i, j);
        if (r2 < (weight == 1 ? cutoff2 : reach2)) {
            double product = list.charge[i] * list.charge[j];
            double share = j < list.owned ? 1 : 0.5;
            double virial = product * weighed(r2 < cutoff2 ? coulomb.factor(r2) * r2 : 0, r2, weight);
            double energy = product * weighed(r2 < cutoff2 ? potential.energy(r2) : 0, r2, weight);
            wanted.coulombEnergy.add(share * energy);
            wanted.pairVirial.add(share * virial);
            if (wanted.detail == TermSums.Detail.TENSOR) {
                wanted.addProduct(share * virial / r2, d, d);
                wanted.sharePair("coulomb", list.slots[i], list.slots[j], energy, virial / r2, d);
            }
        }
    }

    /** For an energy or a virial, which for bare charges are equal. */
    private double weighed(double full, double r2, double weight) {
        return coulomb.selfEnergy().isPresent() ? full - (1 - weight) * coulomb.bare() / Math.sqrt(r2) : weight * full;
    }

    private double separation(int i, int j) {
        return cell.sites.separation(list.slots[i], list.slots[j], d);
    }
}
