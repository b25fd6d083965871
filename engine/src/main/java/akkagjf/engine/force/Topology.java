package akkagjf.engine.force;

import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.potential.BondPotential;
import akkagjf.engine.potential.Bonded;
import java.util.List;

/** Resolves the {@link Connectivity} of a cell's particles to slots after each sort, and evaluates their bonds and angles. */
public final class Topology implements ForceTerm {
    private final boolean excluding;
    private final List<BondPotential> potentials;
    private final Sites sites;
    private final SlotIndex index = new SlotIndex();
    private final BondForces bonds;
    private final AngleForces angles;

    /** Whether a slot is owned, and its particle has at most two bonds. */
    private boolean[] inChain = {};

    /** @param excluding whether to take bonded pairs off the pair list */
    public Topology(Bonded bonded, boolean excluding, Sites sites) {
        this.excluding = excluding;
        this.sites = sites;
        potentials = bonded.bonds();
        bonds = new BondForces(bonded.bonds(), sites);
        angles = new AngleForces(bonded, sites);
    }

    @Override
    public void resolve(Particles particles, PairList list) {
        index.fill(sites);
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
        for (int slot = 0; slot < sites.owned; slot++) {
            if (sites.id[slot] != Particles.VACANT) {
                resolve(slot, particles.links[slot], list);
            }
        }
    }

    private void resolve(int slot, int[] links, PairList list) {
        int firstAngle = Connectivity.firstAngle(links);
        for (int at = Connectivity.FIRST_BOND; at < firstAngle; at += Connectivity.BOND_SIZE) {
            int partner = index.slotOf(links[at + 1]);
            boolean shared = partner != SlotIndex.ABSENT && inChain[slot] && inChain[partner];
            if (!shared || partner > slot) {
                bonds.add(slot, links[at + 1], partner, links[at], shared);
            }
            if (excluding && partner > slot) {
                list.exclude(slot, partner);
            }
        }
        for (int at = firstAngle; at < links.length; at += Connectivity.ANGLE_SIZE) {
            angles.add(slot, links, at, index);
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
    }

    @Override
    public void measure(TermSums sums) {
        bonds.measure(sums);
        angles.measure(sums);
    }
}
