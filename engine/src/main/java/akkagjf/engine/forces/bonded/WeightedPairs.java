package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.ArrayList;
import java.util.List;

/** The pairs within a molecule that count in part. As with {@link BondForces}, each end adds up its own. */
final class WeightedPairs {
    private record Entry(int slot, int partner, PairPotential potential, PairPotential continuous, double weight) {}

    private final PairMatrix pairs;
    private final List<PairPotential> continuous;
    private final Sites sites;
    private final List<Entry> entries = new ArrayList<>();
    private final double[] d = new double[3];

    WeightedPairs(PairMatrix pairs, Sites sites) {
        this.pairs = pairs;
        this.sites = sites;
        continuous = pairs.potentials().stream().map(PairPotential::continuous).toList();
    }

    void clear() {
        entries.clear();
    }

    void add(int slot, int partner, double weight) {
        if (sites.excludes(slot, partner)) {
            return;
        }
        int pair = sites.type[slot] * pairs.types() + sites.type[partner];
        entries.add(new Entry(slot, partner, pairs.potentials().get(pair), continuous.get(pair), weight));
    }

    void addTo(Forces forces) {
        for (Entry pair : entries) {
            double shrinkage = sites.shrinkage(pair.slot, pair.partner);
            double r2 = sites.separation(pair.slot, pair.partner, d) * shrinkage;
            if (r2 < pair.potential.cutoff() * pair.potential.cutoff()) {
                double factor = pair.weight * pair.potential.virial(r2) / r2 * shrinkage;
                if (!(Math.abs(factor) < ExactPairs.HUGE)) {
                    throw ExactPairs.tooClose(
                            sites.id[pair.slot], sites.id[pair.partner], Math.sqrt(r2), pair.potential.innerLimit());
                }
                for (int axis = 0; axis < 3; axis++) {
                    forces.add(axis, pair.slot, factor * d[axis]);
                }
            }
        }
    }

    void measure(TermSums sums) {
        for (Entry pair : entries) {
            double shrinkage = sites.shrinkage(pair.slot, pair.partner);
            double r2 = sites.separation(pair.slot, pair.partner, d) * shrinkage;
            if (r2 < pair.potential.cutoff() * pair.potential.cutoff()) {
                double virial = pair.weight * pair.potential.virial(r2) / 2;
                double energy = pair.weight
                        * (sums.detail == TermSums.Detail.ENERGY ? pair.continuous : pair.potential).energy(r2)
                        / 2;
                sums.pairEnergy.add(energy);
                sums.pairVirial.add(virial);
                sums.laplacian.add(
                        sums.detail == TermSums.Detail.LAPLACIAN ? pair.weight * pair.potential.laplacian(r2) : 0);
                sums.addProduct(virial / r2 * shrinkage, d, d);
                sums.share("pair", energy, pair.slot);
            }
        }
    }
}
