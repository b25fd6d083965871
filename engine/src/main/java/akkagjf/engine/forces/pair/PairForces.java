package akkagjf.engine.forces.pair;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.TermSums;

/** The pair term: a kernel's sums over the list, put right by the exact path. */
public final class PairForces implements ForceTerm {
    /** By their true distances. */
    public final ClosePairs close;

    private final Sites sites;
    private final PairList list;
    private final PairKernel kernel;
    private final ExactPairs exact;
    private final PairSums sums;

    public PairForces(PairTerms terms, PairKernel kernel, Sites sites, PairList list) {
        this.sites = sites;
        this.list = list;
        this.kernel = kernel;
        close = new ClosePairs(kernel, sites, false);
        ClosePairs asFelt = terms.potentials.isSized() ? new ClosePairs(kernel, sites, true) : close;
        exact = new ExactPairs(terms, asFelt);
        sums = new PairSums(terms, sites, asFelt);
    }

    @Override
    public void resolve(Particles particles, PairList newList) {
        exact.suspects.clear();
        kernel.prepare(sites, newList);
    }

    /** See {@link PairList#select}. */
    public int select(float furthest, int zones) {
        return kernel.select(sites, list, furthest, zones);
    }

    /** Starts on the next {@link #addTo} without the ghosts' positions. */
    public void sumInterior(Forces forces) {
        kernel.sumInterior(sites, list, forces, exact);
    }

    @Override
    public void addTo(Forces forces) {
        kernel.sum(sites, list, forces, exact);
        exact.correct(sites, list, forces);
    }

    @Override
    public void measure(TermSums wanted) {
        if (wanted.isForShares()) {
            sums.share(list, wanted);
            return;
        }
        switch (wanted.detail) {
            case ENERGY -> sums.addShiftedEnergy(list, wanted.pairEnergy);
            case VIRIAL, TENSOR -> sums.addEnergyAndVirial(list, wanted);
            case LAPLACIAN -> sums.addLaplacian(list, wanted.laplacian);
        }
    }
}
