package akkagjf.engine.domain.cell;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Reordering;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.domain.neighbor.ClusterSort;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.domain.neighbor.PairSearch;
import akkagjf.engine.forces.bonded.BondLimits;
import akkagjf.engine.forces.bonded.BondedForces;
import akkagjf.engine.forces.coulomb.EwaldCheck;
import akkagjf.engine.forces.pair.ClosePairs;
import akkagjf.engine.forces.pair.ForceCheck;
import akkagjf.engine.forces.pair.MoleculeExclusion;
import akkagjf.engine.forces.pair.PairForces;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.forces.pair.SharedLoop;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Proximity;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.measure.observable.SampledCell;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.StepPhase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A cell's pair list and its force terms. It lasts for as long as the model's parameters do, in any box. */
final class ForceField implements SampledCell.Pairs {
    final ClusterSort sort;
    final EwaldCheck ewaldCheck;

    private final CellState cell;
    private final Sites sites;
    private final PairTerms pairTerms;
    private final Proximity proximity;
    private final PairSearch search;
    private final PairList list = new PairList();
    private final Reordering reordering = new Reordering();
    private final PairForces pairs;

    /** The order in which they add their forces is part of the result. */
    private final List<ForceTerm> terms = new ArrayList<>();

    /** Those that need sums over all cells. */
    private final List<ForceTerm> collective;

    /** Those that the terms bring. */
    final List<StepPhase> phases;

    private final Map<Double, ListedPairs> loops = new HashMap<>();
    private final boolean hasPairs;
    private final double cutoff;
    private double skin;

    /** The zones of the list that this step has yet to select. */
    private int zonesLeft = PairList.ALL_ZONES;

    ForceField(CellState cell, PairTerms pairTerms, Subdomain region, SharedLoop loop) {
        Model model = cell.model;
        this.cell = cell;
        this.pairTerms = pairTerms;
        sites = cell.sites;
        Bonded bonded = model.interactions().bonded();
        hasPairs = !model.interactions().pairs().isEmpty();
        cutoff = model.interactions().pairs().cutoff();

        sort = new ClusterSort(
                model.box(), region, model.reach() + 3.1 * NeighborSettings.widestMargin(model), model.longestMove());
        proximity = Kernels.of(cell).proximity();
        search = new PairSearch(sites, sort, proximity);
        pairs = new PairForces(pairTerms, Kernels.of(cell).pairs(pairTerms, loop), sites, list);
        cell.pairLoops = this::loop;
        ewaldCheck = new EwaldCheck(cell);
        sites.excluded = model.components(MoleculeExclusion.class).stream()
                .map(MoleculeExclusion::pairs)
                .toList();
        sites.halfSize = new float[0];
        if (cell.particles.linked && !bonded.equals(Bonded.NONE)) {
            terms.add(new BondedForces(
                    new BondLimits(bonded, model.bondRoom()),
                    model.interactions().pairs(),
                    sites,
                    Kernels.of(cell).chains()));
        }
        if (hasPairs) {
            terms.add(pairs);
        }
        terms.add(model.interactions().external().actOn(cell));
        model.components(Force.class).forEach(force -> terms.add(force.actOn(cell)));
        collective = terms.stream().filter(term -> term.contribute().length > 0).toList();
        phases = terms.stream().flatMap(term -> term.phases().stream()).toList();
        cell.forces = new Forces(pairTerms.quantum);
        cell.terms = terms;
    }

    boolean needsTotals() {
        return !collective.isEmpty();
    }

    long[] contribute() {
        return SampleTotal.packed(collective.stream().map(ForceTerm::contribute).toList());
    }

    void takeTotals(List<double[]> totals) {
        IntStream.range(0, totals.size()).forEach(nth -> collective.get(nth).takeTotals(totals.get(nth)));
    }

    /** The furthest that a site in a range of slots has moved since the last sort, rounded up. */
    double furthestMoved(int from, int to) {
        return Math.sqrt(Float.intBitsToFloat(proximity.measureMoves(sites, from, to))) * pairTerms.tick * (1 + 1e-5);
    }

    /** Whether two sites that have each moved this far could be in range without being listed. */
    boolean isStale(double moved) {
        return 2 * moved > skin;
    }

    void rebuild(double newSkin) {
        skin = newSkin;
        cell.skin = newSkin;
        zonesLeft = PairList.ALL_ZONES;
        sort.sort(sites, cell.particles, reordering);
        if (pairTerms.potentials.isSized()) {
            sites.measureSizes(pairTerms.potentials.smallest());
        }
        if (hasPairs) {
            search.fill(list, pairTerms.strongWithin, cutoff, skin);
            sites.excluded.forEach(each -> proximity.exclude(list, each.numbers(sites), each.within()));
        }
        loops.values().forEach(ListedPairs::sorted);
        terms.forEach(term -> term.resolve(cell.particles, list));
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
        int tiles = pairs.select((float) (moved / pairTerms.tick), PairList.INTERIOR | PairList.FRINGE);
        zonesLeft = PairList.BORDER;
        cell.forces.begin(cell.particles.count);
        pairs.sumInterior(cell.forces);
        return tiles;
    }

    /**
     * Sums the forces, or the rest of them.
     *
     * @param moved the furthest that any site has since the last sort
     * @return the number of tiles that it took
     */
    int compute(double moved) {
        int tiles = pairs.select((float) (moved / pairTerms.tick), zonesLeft);
        zonesLeft = PairList.ALL_ZONES;
        cell.forces.begin(cell.particles.count);
        for (ForceTerm term : terms) {
            term.addTo(cell.forces);
        }
        return tiles;
    }

    /** This cell's share of a {@link ForceCheck} of the present forces. */
    ExactSum[] check() {
        if (!hasPairs) {
            return ExactSum.zeros(0);
        }
        Forces others = new Forces(0);
        others.begin(cell.particles.count);
        terms.stream().filter(term -> !term.equals(pairs)).forEach(term -> term.addTo(others));
        return new ForceCheck(
                        pairTerms,
                        cell.box(),
                        cell.model.population().siteTypes().counts(),
                        cell.model.interactions().bonded().pairWeights())
                .measure(cell.particles, sites, cell.forces, others);
    }

    @Override
    public void visit(double radius, SampledCell.PairVisitor visitor) {
        ClosePairs close = pairs.close;
        loop(radius)
                .visitRoughly(
                        radius,
                        nth -> visitor.visit(Math.sqrt(pairTerms.length2(close.r2Bits(nth))), close.ownedEnds(nth)));
    }

    private ListedPairs loop(double radius) {
        return loops.computeIfAbsent(radius, _ -> new ListedPairs(cell, sort, pairs.close, radius));
    }
}
