package akkagjf.engine.domain.cell;

import akkagjf.engine.core.failure.OutrunException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.Model;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
                    Timeline.of(model, terms),
                    model.state(),
                    resources,
                    grid,
                    index,
                    shares.get(index),
                    model.schedule().firstStep(),
                    settings));
        }

        exchangeAndCompute();
    }

    /** The energy of a whole state whose gradient the forces are. It throws if a particle is where none may be. */
    public static double potentialEnergy(Model model, PairTerms terms, Particles particles, Kernels kernels) {
        return new LockStep(
                        model,
                        terms,
                        List.of(particles).iterator(),
                        CellResources.ofOneThread(kernels),
                        Grid.even(new Shape(1, 1, 1)),
                        new NeighborSettings(0, 1, 0))
                .cells
                .getFirst()
                .potentialEnergy();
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
            try {
                exchangeAndCompute();
            } catch (OutrunException _) {
                return false;
            }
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

    /** Every cell does a task before any does the next, so each message is there when it is needed. */
    private void exchangeAndCompute() {
        List<List<CellTask>> tasks = cells.stream().map(Cell::tasks).toList();
        Map<Integer, List<Particles>> migrants = new HashMap<>();
        Map<Integer, List<HaloData>> halos = new HashMap<>();
        Map<Integer, List<ByteBuffer>> toAll = new TreeMap<>();
        SampleTotal total = new SampleTotal();
        for (int nth = 0; nth < tasks.getFirst().size(); nth++) {
            total = tasks.getFirst().get(nth) instanceof CellTask.SendShare ? new SampleTotal() : total;
            for (int cell = 0; cell < cells.size(); cell++) {
                switch (tasks.get(cell).get(nth)) {
                    case CellTask.Compute task -> task.work().run();
                    case CellTask.WhileWaiting task -> {
                        // A cell of a cluster meets both cases.
                        if ((cell + cells.get(cell).step()) % 2 == 0) {
                            task.work().run();
                        }
                    }
                    case CellTask.SendMigrants task ->
                        migrants.put(cell, task.leaving().get());
                    case CellTask.ReceiveMigrants task -> task.arrivals().accept(sentTo(cell, migrants));
                    case CellTask.SendHalos task -> halos.put(cell, task.pack().get());
                    case CellTask.ReceiveHalos task -> {
                        List<HaloData> sent = sentTo(cell, halos);
                        IntStream.range(0, sent.size())
                                .forEach(from -> task.unpack().accept(sent.get(from), from));
                    }
                    case CellTask.SendToAll task -> toAll.put(cell, task.pack().get());
                    case CellTask.ReceiveFromAll task -> {
                        int own = cell;
                        task.unpack()
                                .accept(toAll.values().stream()
                                        .map(sent -> sent.get(own))
                                        .toList());
                    }
                    case CellTask.SendShare task -> total.add(task.share().get());
                    case CellTask.ReceiveTotals task -> task.totals().accept(total.totals());
                }
            }
        }
    }

    private <T> List<T> sentTo(int cell, Map<Integer, List<T>> bySender) {
        return Arrays.stream(cells.get(cell).neighbours())
                .mapToObj(other -> Objects.requireNonNull(bySender.get(other)).get(placeOf(cell, other)))
                .toList();
    }

    private int placeOf(int cell, int among) {
        return Arrays.binarySearch(cells.get(among).neighbours(), cell);
    }
}
