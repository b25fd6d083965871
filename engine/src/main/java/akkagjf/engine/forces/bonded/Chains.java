package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.potential.BondPotential;
import java.util.Arrays;

/** A cell's bonds by particle, for a {@link ChainKernel}. It serves for as long as no particle has more than two. */
final class Chains {
    private final ChainKernel kernel;
    private final BondPotential.InBulk potential;
    private final Sites sites;
    private final int[][] partners = {{}, {}};
    private int ends;
    private boolean branched;

    Chains(ChainKernel kernel, BondPotential.InBulk potential, Sites sites) {
        this.kernel = kernel;
        this.potential = potential;
        this.sites = sites;
    }

    void clear() {
        if (partners[0].length < sites.owned) {
            Arrays.setAll(partners, _ -> new int[sites.owned + sites.owned / 32]);
        }
        for (int slot = 0; slot < sites.owned; slot++) {
            partners[0][slot] = slot;
        }
        System.arraycopy(partners[0], 0, partners[1], 0, sites.owned);
        ends = 0;
        branched = false;
    }

    /** Notes a particle's bond of a rank, counted from 0. */
    void add(int slot, int rank, int partner) {
        branched |= rank > 1;
        partners[rank & 1][slot] = partner;
        ends++;
    }

    /** Returns whether it has added the forces. It leaves a few bonds, and any that is amiss, to the plain sum. */
    boolean addTo(Forces forces, double longest2) {
        if (branched || 2 * ends < sites.owned || forces.dense) {
            return false;
        }
        forces.dense =
                kernel.sum(potential, longest2, sites, partners, forces.reserveUnrounded()) == 2 * sites.owned - ends;
        return forces.dense;
    }
}
