package akkagjf.engine.domain.cell;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the cells of a grid in turn on the calling thread: the engine on its own, without actors. It follows no ramp and no controller. */
public final class LockStep {
    private final List<Cell> cells = new ArrayList<>();

    /** Starts at step 0, with the forces computed. */
    public LockStep(Model model, Configuration start, Kernels kernels, Grid grid, NeighborSettings settings) {
        this(
                model,
                PairTerms.of(model),
                StageInitializer.of(model, start),
                CellResources.ofOneThread(kernels),
                grid,
                settings);
    }

    LockStep(
            Model model,
            PairTerms terms,
            Iterator<Particles> start,
            CellResources resources,
            Grid grid,
            NeighborSettings settings) {
        List<Particles> shares =
                Stream.generate(model::newBatch).limit(grid.cells()).toList();
        start.forEachRemaining(batch ->
                batch.split(grid).forEach((cell, share) -> shares.get(cell).addAll(share)));
        for (int index = 0; index < grid.cells(); index++) {
            cells.add(new Cell(
                    Timeline.of(model, terms), model.state(), resources, grid, index, shares.get(index), 0, settings));
        }
        cells.forEach(Cell::checkStart);
        exchangeAndCompute();
    }

    public void advance(long steps) {
        if (!tryAdvance(steps)) {
            throw new IllegalStateException("A particle outran the margin; choose settings with a shorter interval");
        }
    }

    /** Returns false if a particle outruns the margin, after which the cells are of no use. */
    boolean tryAdvance(long steps) {
        for (long done = 0; done < steps; done++) {
            if (!cells.stream().allMatch(Cell::move)) {
                return false;
            }
            exchangeAndCompute();
        }
        return true;
    }

    /** The totals of the observables that are due, thermo first. */
    public List<double[]> sample() {
        SampleTotal total = new SampleTotal();
        cells.forEach(cell -> total.add(cell.sample()));
        return total.totals();
    }

    /** What each cell has done since this was last asked. */
    List<Costs.Tally> takeCosts() {
        return cells.stream().map(cell -> cell.costs.take()).toList();
    }

    public ForceError checkForces() {
        SampleTotal total = new SampleTotal();
        cells.forEach(cell -> total.add(cell.checkForces()));
        return ForceError.of(total.totals().getFirst());
    }

    public Particles state() {
        return Particles.joined(cells.stream().map(Cell::capture).toList()).sortedById();
    }

    /** By axis, and then in id order. */
    public double[][] forces() {
        Particles sorted = state();
        double[][] forces = new double[3][sorted.count];
        cells.forEach(cell -> cell.copyForces(sorted, forces));
        return forces;
    }

    private void exchangeAndCompute() {
        if (cells.getFirst().needsTotals()) {
            SampleTotal total = new SampleTotal();
            cells.forEach(cell -> total.add(cell.contribute()));
            cells.forEach(cell -> cell.takeTotals(total.totals()));
        }
        if (cells.getFirst().migrates()) {
            List<List<Particles>> leaving = cells.stream().map(Cell::emigrate).toList();
            for (int index = 0; index < cells.size(); index++) {
                int self = index;
                cells.get(index)
                        .immigrate(Arrays.stream(cells.get(index).neighbours())
                                .mapToObj(other -> leaving.get(other).get(placeOf(self, other)))
                                .toList());
            }
        }
        cells.forEach(Cell::computeInterior);
        for (int index = 0; index < cells.size(); index++) {
            int[] neighbours = cells.get(index).neighbours();
            for (int nth = 0; nth < neighbours.length; nth++) {
                cells.get(index).unpackHalo(nth, cells.get(neighbours[nth]).packHalo(placeOf(index, neighbours[nth])));
            }
        }
        cells.forEach(Cell::computeForces);
    }

    private int placeOf(int cell, int among) {
        return Arrays.binarySearch(cells.get(among).neighbours(), cell);
    }
}
