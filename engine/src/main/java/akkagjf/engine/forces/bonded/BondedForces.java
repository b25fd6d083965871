package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.model.Weights;
import akkagjf.engine.spi.potential.BondPotential;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Resolves the {@link Connectivity} of a cell's particles to slots after each sort, and evaluates their bonded terms. */
public final class BondedForces implements ForceTerm {
    /** By the number of bonds between a pair. */
    private final double[] weights;

    private final boolean excluding;
    private final List<BondPotential> potentials;
    private final Sites sites;
    private final SlotIndex index;
    private final BondForces bonds;
    private final AngleForces angles;
    private final TorsionForces torsions;
    private final WeightedPairs weighted;

    /** Whether a slot is owned, and its particle has at most two bonds. */
    private boolean[] inChain = {};

    public BondedForces(BondLimits limits, PairMatrix pairs, Sites sites, Optional<ChainKernel> chains) {
        Bonded bonded = limits.bonded();
        weights = IntStream.rangeClosed(0, 3)
                .mapToDouble((pairs.isEmpty() ? Weights.FULL : bonded.pairWeights())::of)
                .toArray();
        excluding = Arrays.stream(weights).skip(1).anyMatch(weight -> weight != 1);
        torsions = new TorsionForces(limits, sites);
        weighted = new WeightedPairs(pairs, sites);
        this.sites = sites;
        index = new SlotIndex(sites);
        potentials = bonded.bonds();
        bonds = new BondForces(limits, sites, chains);
        angles = new AngleForces(limits, sites);
    }

    @Override
    public void resolve(Particles particles, PairList list) {
        index.fill();
        if (inChain.length < sites.count) {
            inChain = new boolean[sites.id.length];
        }
        for (int slot = 0; slot < sites.count; slot++) {
            inChain[slot] = slot < sites.owned
                    && sites.id[slot] != Particles.VACANT
                    && Connectivity.bonds(particles.links[slot]) <= 2;
        }
        bonds.clear();
        angles.clear();
        torsions.clear();
        weighted.clear();
        for (int cluster = 0; cluster < sites.owned / Sites.CLUSTER; cluster++) {
            resolve(cluster, particles, list);
        }
    }

    private void resolve(int cluster, Particles particles, PairList list) {
        if (excluding) {
            list.turnTo(cluster);
        }
        for (int slot = cluster * Sites.CLUSTER; slot < (cluster + 1) * Sites.CLUSTER; slot++) {
            if (sites.id[slot] != Particles.VACANT) {
                resolve(slot, particles.links[slot], list);
            }
        }
    }

    /** Most particles have two bonds and nothing else, for which entering the loops would cost as much as the work. */
    private void resolve(int slot, int[] links, PairList list) {
        if (Connectivity.bonds(links) == 2) {
            resolveBond(slot, links, 0, list);
            resolveBond(slot, links, 1, list);
        } else {
            for (int rank = 0; rank < Connectivity.bonds(links); rank++) {
                resolveBond(slot, links, rank, list);
            }
        }
        if (Connectivity.firstAngle(links) < links.length) {
            resolveBeyondBonds(slot, links, list);
        }
    }

    private void resolveBond(int slot, int[] links, int rank, PairList list) {
        int at = Connectivity.FIRST_BOND + rank * Connectivity.BOND_SIZE;
        int partner = index.slotOf(links[at + 1]);
        boolean shared = partner != SlotIndex.ABSENT && inChain[slot] && inChain[partner];
        bonds.add(slot, rank, links[at + 1], partner, links[at], shared);
        if (!repeatsPartner(links, at)) {
            weigh(slot, partner, weights[1], list);
        }
    }

    private void resolveBeyondBonds(int slot, int[] links, PairList list) {
        int firstNote = Connectivity.firstNote(links);
        for (int at = Connectivity.firstAngle(links); at < firstNote; at += Connectivity.ANGLE_SIZE) {
            angles.add(slot, links, at, index);
        }
        for (int at = firstNote; at < links.length; at += Connectivity.NOTE_SIZE) {
            if (links[at] == Connectivity.DIHEDRAL || links[at] == Connectivity.IMPROPER) {
                torsions.add(slot, links, at, index);
            }
            for (int nth = 2;
                    links[at] == Connectivity.NEAR
                            && nth < Connectivity.NOTE_SIZE
                            && links[at + nth] != Particles.VACANT;
                    nth++) {
                weigh(slot, index.slotOf(links[at + nth]), weights[links[at + 1]], list);
            }
        }
    }

    /** Whether an earlier bond has the same partner, so that the pair is already weighed. */
    private static boolean repeatsPartner(int[] links, int bond) {
        for (int at = Connectivity.FIRST_BOND; at < bond; at += Connectivity.BOND_SIZE) {
            if (links[at + 1] == links[bond + 1]) {
                return true;
            }
        }
        return false;
    }

    /** A partner that is absent is out of range. */
    private void weigh(int slot, int partner, double weight, PairList list) {
        if (weight != 1 && partner != SlotIndex.ABSENT) {
            list.exclude(slot, partner);
            if (weight != 0) {
                weighted.add(slot, partner, weight);
            }
        }
    }

    /** No bond may use up over half of what it has left. If that holds for twice each end's move, it does for both together. */
    @Override
    public boolean allows(Particles particles, int slot, double[] move) {
        int[] links = particles.links[slot];
        for (int at = Connectivity.FIRST_BOND;
                at < Connectivity.firstAngle(links) && !potentials.isEmpty();
                at += Connectivity.BOND_SIZE) {
            int partner = index.slotOf(links[at + 1]);
            double before = 0;
            double after = 0;
            for (int axis = 0; axis < 3; axis++) {
                double d = (sites.position[axis][slot] - sites.position[axis][partner])
                        * sites.box().tick(axis);
                before += d * d;
                after += (d + 2 * move[axis]) * (d + 2 * move[axis]);
            }
            if (after > before
                    && Math.sqrt(after)
                            > (Math.sqrt(before)
                                            + 0.999 * potentials.get(links[at]).maxLength())
                                    / 2) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void addTo(Forces forces) {
        bonds.addTo(forces);
        angles.addTo(forces);
        torsions.addTo(forces);
        weighted.addTo(forces);
    }

    @Override
    public void measure(TermSums sums) {
        bonds.measure(sums);
        angles.measure(sums);
        torsions.measure(sums);
        weighted.measure(sums);
    }
}
