package akkagjf.engine.force;

import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.potential.Bonded;

/** Resolves the {@link Connectivity} of a cell's particles to slots after each sort, and evaluates their bonds and angles. */
public final class Topology implements ForceTerm {
    private final boolean excluding;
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
