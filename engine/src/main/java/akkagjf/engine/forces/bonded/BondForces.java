package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.forces.potential.Fene;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.BondPotential;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bonds of a cell's particles. Each particle adds up its own bonds in the order of its {@code Connectivity}, wherever it
 * lives, so plain doubles give the same bits on any grid. That takes an evaluation from each end, except between
 * particles with at most two bonds: the order of two terms does not matter.
 */
final class BondForces {
    // An entry: the owned slot, the partner's slot, the type, and 1 if it also serves the partner or else 0.
    private static final int PARTNER = 1;
    private static final int TYPE = 2;
    private static final int SHARED = 3;
    private static final int SIZE = 4;

    private final BondPotential[] potentials;
    private final BondLimits limits;
    private final double[] longest2;

    private final Sites sites;

    private int[] ends = new int[64 * SIZE];

    private int size;
    private final @Nullable Chains chains;

    BondForces(BondLimits limits, Sites sites, Optional<ChainKernel> kernel) {
        this.limits = limits;
        List<BondPotential> potentials = limits.bonded().bonds();
        chains = kernel.isPresent()
                        && potentials.size() == 1
                        && potentials.getFirst() instanceof BondPotential.InBulk only
                ? new Chains(kernel.get(), only, sites)
                : null;
        this.potentials = potentials.toArray(BondPotential[]::new);
        this.longest2 = new double[potentials.size()];
        this.sites = sites;
    }

    /** In a box that has shrunk, a bond must also stay too short to be taken for its image. */
    void clear() {
        size = 0;
        if (chains != null) {
            chains.clear();
        }
        Arrays.setAll(longest2, type -> limits.of(type, sites.box()) * limits.of(type, sites.box()));
    }

    /**
     * Is told of each bond of each owned particle.
     *
     * @param rank its place among the particle's bonds
     * @param shared whether both ends are owned and have at most two bonds
     */
    void add(int slot, int rank, int partnerId, int partnerSlot, int type, boolean shared) {
        if (potentials.length == 0) {
            return;
        } else if (partnerSlot == SlotIndex.ABSENT) {
            throw overstretched(sites.id[slot], partnerId, type);
        } else if (size == ends.length) {
            ends = Arrays.copyOf(ends, size + size / SIZE / 4 * SIZE);
        }
        if (chains != null) {
            chains.add(slot, rank, partnerSlot);
        }
        ends[size] = slot;
        ends[size + PARTNER] = partnerSlot;
        ends[size + TYPE] = type;
        ends[size + SHARED] = shared ? 1 : 0;
        // Of a shared bond's two entries the second is dropped, without a branch that would be unpredictable.
        size += SIZE & ~((shared ? -1 : 0) & (partnerSlot - slot) >> 31);
    }

    void addTo(Forces forces) {
        if (chains != null && chains.addTo(forces, longest2[0])) {
            return;
        }
        // In short calls, which the JIT compiles sooner and better than one long loop.
        for (int from = 0; from < size; from += 256 * SIZE) {
            addTo(forces.openUnrounded(), from, Math.min(size, from + 256 * SIZE));
        }
    }

    private void addTo(double[][] force, int from, int to) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        double[] fx = force[0];
        double[] fy = force[1];
        double[] fz = force[2];
        Box box = sites.box();
        double tickX = box.tick(0);
        double tickY = box.tick(1);
        double tickZ = box.tick(2);
        for (int at = from; at < to; at += SIZE) {
            int i = ends[at];
            int j = ends[at + PARTNER];
            int type = ends[at + TYPE];
            double dx = (x[i] - x[j]) * tickX;
            double dy = (y[i] - y[j]) * tickY;
            double dz = (z[i] - z[j]) * tickZ;
            double r2 = dx * dx + dy * dy + dz * dz;
            double factor = potentials[type].factor(r2);
            if (r2 >= longest2[type]) {
                throw overstretched(sites.id[i], sites.id[j], type);
            } else if (!(Math.abs(factor) < ExactPairs.HUGE)) {
                throw ExactPairs.tooClose(sites.id[i], sites.id[j], Math.sqrt(r2), 0);
            }
            fx[i] += factor * dx;
            fy[i] += factor * dy;
            fz[i] += factor * dz;
            if (ends[at + SHARED] != 0) {
                fx[j] -= factor * dx;
                fy[j] -= factor * dy;
                fz[j] -= factor * dz;
            }
        }
    }

    void measure(TermSums sums) {
        double[] d = new double[3];
        for (int at = 0; at < size; at += SIZE) {
            int i = ends[at];
            int j = ends[at + PARTNER];
            double r2 = 0;
            for (int axis = 0; axis < 3; axis++) {
                d[axis] = (sites.position[axis][i] - sites.position[axis][j])
                        * sites.box().tick(axis);
                r2 += d[axis] * d[axis];
            }
            BondPotential bond = potentials[ends[at + TYPE]];
            if (sums.detail == TermSums.Detail.LAPLACIAN && r2 > 0) {
                sums.laplacian.add((1 + ends[at + SHARED]) * bond.laplacian(r2));
            }
            if (ends[at + SHARED] != 0 || sites.id[i] < sites.id[j]) {
                sums.bondEnergy.add(bond.energy(r2));
                sums.bondedVirial.add(bond.virial(r2));
                if (sums.detail == TermSums.Detail.TENSOR) {
                    sums.addProduct(bond.factor(r2), d, d);
                    sums.share("bond", bond.energy(r2), i, j);
                }
            }
        }
    }

    private UnstableException overstretched(int idA, int idB, int type) {
        int lower = Math.min(idA, idB);
        double utmost = limits.utmost(type, sites.box());
        boolean forHalos = limits.of(type, sites.box()) < utmost;
        return UnstableException.ofLength(
                lower,
                "the bond between particles " + lower + " and " + Math.max(idA, idB)
                        + " is overstretched: it is longer than "
                        + Words.number(Math.sqrt(longest2[type]))
                        + (forHalos
                                ? " (bond.max-length)"
                                : utmost < potentials[type].range()
                                        ? " (half the box, so a bond that is meant to get so long needs a larger one)"
                                        : potentials[type] instanceof Fene
                                                ? " (bond.r0)"
                                                : " (the end of its style's range)"),
                forHalos);
    }
}
