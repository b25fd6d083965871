package akkagjf.engine.cell;

import akkagjf.engine.force.BondedSums;
import akkagjf.engine.force.ClosePairs;
import akkagjf.engine.force.ExactPairs;
import akkagjf.engine.force.ForceCheck;
import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairKernel;
import akkagjf.engine.force.PairSums;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.SharedLoop;
import akkagjf.engine.force.Topology;
import akkagjf.engine.model.Model;
import akkagjf.engine.neighbor.ClusterSort;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.PairSearch;
import akkagjf.engine.neighbor.Proximity;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.observe.Probe;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.particles.Reordering;
import akkagjf.engine.potential.Bonded;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.space.Region;
import akkagjf.engine.statistics.ExactSum;

/** A cell's pair list and all that is computed from it. */
final class ForceField implements Probe.Interplay {
    final Forces forces;
    final ClusterSort sort;

    private final Model model;
    private final Particles particles;
    private final Sites sites;
    private final PairTerms terms;
    private final Proximity proximity;
    private final PairSearch search;
    private final PairList list = new PairList();
    private final Reordering reordering = new Reordering();
    private final PairKernel kernel;
    private final ClosePairs close;
    private final ExactPairs exact;
    private final PairSums pairSums;
    private final Topology topology;
    private final boolean hasPairs;
    private final double cutoff;
    private double skin;

    /** The zones of the list that this step has yet to select. */
    private int zonesLeft = PairList.ALL_ZONES;

    ForceField(
            Model model,
            PairTerms terms,
            Kernels kernels,
            Region region,
            Particles particles,
            Sites sites,
            SharedLoop loop) {
        this.model = model;
        this.terms = terms;
        this.particles = particles;
        this.sites = sites;
        Bonded bonded = model.interactions().bonded();
        hasPairs = !model.interactions().pairs().isEmpty();
        cutoff = model.interactions().pairs().cutoff();
        forces = new Forces(terms.quantum);
        sort = new ClusterSort(
                model.box(), region, model.reach() + 3.1 * NeighborSettings.widestMargin(model), model.longestMove());
        proximity = kernels.proximity(model.box());
        search = new PairSearch(model.box(), sites, sort, proximity);
        kernel = kernels.pairs(terms, loop);
        close = new ClosePairs(kernel, sites);
        exact = new ExactPairs(terms, close);
        pairSums = new PairSums(terms, sites, close);
        topology = new Topology(bonded, hasPairs && bonded.excluded(), model.box(), sites);
    }

    /** The furthest that a site in a range of slots has moved since the last sort, rounded up. */
    double furthestMoved(int from, int to) {
        return Math.sqrt(Float.intBitsToFloat(proximity.measureMoves(sites, from, to))) * terms.tick * (1 + 1e-5);
    }

    /** Whether two sites that have each moved this far could be in range without being listed. */
    boolean isStale(double moved) {
        return 2 * moved > skin;
    }

    void rebuild(double newSkin) {
        skin = newSkin;
        zonesLeft = PairList.ALL_ZONES;
        exact.suspects.clear();
        sort.sort(sites, particles, reordering);
        if (hasPairs) {
            search.fill(list, cutoff, skin);
        }
        if (particles.linked) {
            topology.resolve(particles, list);
        }
        if (hasPairs) {
            kernel.prepare(sites, list);
        }
    }

    /**
     * Starts on the forces without the ghosts' positions.
     *
     * @param moved the furthest that an owned site has since the last sort
     * @return the number of tiles that it took
     */
    int computeInterior(double moved) {
        if (!hasPairs) {
            return 0;
        }
        int tiles = list.select(sites, (float) (moved / terms.tick), PairList.INTERIOR | PairList.FRINGE);
        zonesLeft = PairList.BORDER;
        forces.begin(particles.count);
        kernel.sumInterior(sites, list, forces, exact);
        return tiles;
    }

    /**
     * Sums the forces, or the rest of them. The order of these additions is part of the result.
     *
     * @param moved the furthest that any site has since the last sort
     * @return the number of tiles that it took
     */
    int compute(double moved) {
        int tiles = list.select(sites, (float) (moved / terms.tick), zonesLeft);
        zonesLeft = PairList.ALL_ZONES;
        forces.begin(particles.count);
        topology.addTo(forces);
        if (hasPairs) {
            kernel.sum(sites, list, forces, exact);
            exact.correct(sites, list, forces);
        }
        model.interactions().external().addTo(forces, particles, model.box());
        return tiles;
    }

    /** This cell's share of a {@link ForceCheck} of the present forces. */
    ExactSum[] check() {
        if (!hasPairs) {
            return ExactSum.zeros(0);
        }
        Forces others = new Forces(0);
        others.begin(particles.count);
        topology.addTo(others);
        model.interactions().external().addTo(others, particles, model.box());
        return new ForceCheck(
                        terms,
                        model.box(),
                        model.inventory().counts(),
                        model.interactions().bonded().excluded())
                .measure(particles, sites, forces, others);
    }

    @Override
    public void addPairEnergyAndVirial(ExactSum energy, ExactSum virial) {
        pairSums.addEnergyAndVirial(list, energy, virial);
    }

    @Override
    public void addPairLaplacian(ExactSum laplacian) {
        pairSums.addLaplacian(list, laplacian);
    }

    @Override
    public BondedSums bonded(boolean withLaplacian) {
        return topology.measure(withLaplacian);
    }

    @Override
    public void visitPairs(double radius, Probe.PairVisitor visitor) {
        PairList wider = new PairList();
        new PairSearch(model.box(), sites.asSorted(), sort, proximity).fill(wider, radius, skin);
        int limit = Float.floatToRawIntBits((float) ((radius / terms.tick) * (radius / terms.tick)));
        for (int cluster = 0; cluster < wider.clusters; cluster++) {
            for (int nth = close.find(wider, cluster, limit) - 1; nth >= 0; nth--) {
                visitor.visit(Math.sqrt(terms.length2(close.r2Bits(nth))), close.ownedEnds(nth));
            }
        }
    }
}
