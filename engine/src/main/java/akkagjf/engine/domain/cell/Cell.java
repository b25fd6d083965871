package akkagjf.engine.domain.cell;

import akkagjf.engine.core.failure.OutrunException;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.domain.cell.Costs.Phase;
import akkagjf.engine.domain.halo.Domain;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.engine.domain.halo.Halos;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.measure.observable.Sampler;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Correction;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The particles of one region of the box, and their step. One thread uses a cell at a time. It goes through the
 * {@link #tasks} when the cell is new, after each {@link #move}, and after a {@link #changeState} that asks for it. In
 * between it may sample, capture and poll.
 *
 * <p>
 *
 * Exactly one cell owns a particle at any time. Between migrations it may stray outside its owner's region by up to the
 * margin.
 */
public final class Cell {
    /** A particle costs about as much to move and sort as this many tiles do. */
    static final int TILES_PER_PARTICLE = 3;

    public final Costs costs;

    private final Timeline timeline;
    private final CellResources resources;
    private final Particles particles;
    private final Sites sites;
    private final CellState cellState;
    private final Domain domain;
    private final WorkStealingGroup.Member member;
    private final Sampler sampler;
    private final boolean interacting;

    private Steppers stepper;
    private ForceField field;
    private List<Constraint> constraints;
    private List<Measurement> measurements;
    private List<Correction> corrections;

    /** What the corrections have to do between the last move and its forces; null once {@link #tasks} has given that. */
    private @Nullable List<StepPhase> afterMove;

    /** The tasks of a step that keeps its halos, and of one that hands particles over and chooses them anew. */
    private List<CellTask> plainStep;

    private List<CellTask> migratingStep;

    /** The columns that go with the positions. */
    private final List<Column> refreshed;

    /** The grid that the next migration goes by, if its cuts have moved. */
    private Optional<Grid> movedCuts = Optional.empty();

    private boolean started;
    private NeighborSettings settings;
    private long sortedAt;
    private long nextMigration;
    private boolean migrating = true;

    /** The margin for which the halos were chosen. */
    private double margin;

    /** The furthest an owned particle has moved since the last sort, and a bound on that from migration to sort. */
    private double moved;

    private double movedBeforeSort;

    /** The furthest that any site has moved since the last sort. */
    private double furthest;

    /** @param particles exactly those inside the cell's region; the cell takes them over */
    public Cell(
            Timeline timeline,
            RunState state,
            CellResources resources,
            Grid grid,
            int index,
            Particles particles,
            long step,
            NeighborSettings settings) {
        this(timeline, state, resources, resources.workStealing().join(), grid, index, particles, step, settings);
    }

    private Cell(
            Timeline timeline,
            RunState state,
            CellResources resources,
            WorkStealingGroup.Member member,
            Grid grid,
            int index,
            Particles particles,
            long step,
            NeighborSettings settings) {
        costs = new Costs(resources.clock());
        this.resources = resources;
        this.member = member;
        this.timeline = timeline;
        this.particles = particles;
        this.sortedAt = step;
        this.settings = settings;
        Model model = timeline.at(state, step);
        interacting = model.reach() > 0;
        sites = new Sites(Metric.of(model.box()));
        sites.declare(model.ghostColumns(_ -> true));
        refreshed = model.ghostColumns(Component.Refresh.EVERY_STEP::equals);
        cellState = new CellState(model, step, particles, sites, resources.kernels() == Kernels.VECTOR);
        cellState.index = index;
        cellState.cells = grid.cells();
        domain = new Domain(model, grid, index, sites);
        sampler = new Sampler(cellState, resources.kernels().noise(model.seed()));
        equip();
        while (particles.count != Sites.padded(particles.count)) {
            int slot = particles.add(particles, 0);
            particles.id[slot] = Particles.VACANT;
            for (double[] velocity : particles.velocity) {
                velocity[slot] = 0;
            }
        }
        adopt(0);
    }

    /** The same region and particles in the next stage, which must give the cell the same neighbours. */
    public Cell inStage(RunState state) {
        return in(timeline, state, 1);
    }

    /** The same under the settings of another run, with its velocities multiplied by a factor. */
    public Cell in(Timeline other, RunState state, double speedUp) {
        stepper.completeVelocities();
        Particles admitted = other.at(state, step()).admit(particles, Optional.of(cellState.model));
        Stream<double[]> ofComponents = cellState.model.components().stream()
                .flatMap(component -> component.velocityColumns().stream())
                .distinct()
                .filter(column -> admitted.first(column) >= 0)
                .flatMap(column -> Arrays.stream(
                        admitted.memory, admitted.first(column), admitted.first(column) + column.width()));
        for (double[] velocity :
                Stream.concat(Stream.of(admitted.velocity), ofComponents).toList()) {
            for (int slot = 0; slot < admitted.count; slot++) {
                velocity[slot] *= speedUp;
            }
        }
        Cell next = new Cell(other, state, resources, member, domain.grid(), domain.index, admitted, step(), settings);
        next.domain.halos.shareAs(domain.halos);
        next.movedCuts = movedCuts;
        return next;
    }

    /** See {@link Halos#share}. */
    public void shareHalos(int[] firstWithTheSame) {
        domain.halos.share(firstWithTheSame);
    }

    /** Has the next migration go by another grid; see {@link Domain#moveCuts}. All cells must be told at the same step. */
    public void moveCuts(Grid grid) {
        movedCuts = Optional.of(grid);
    }

    /** Whether that migration is still to come. */
    public boolean awaitsCuts() {
        return movedCuts.isPresent();
    }

    public Subdomain region() {
        return domain.region();
    }

    /** Makes all that depends on the model's parameters. */
    private void equip() {
        PairTerms terms = timeline.termsAt(cellState.model.state(), cellState.step);
        sites.metric = Metric.of(cellState.model.box(), terms.tick);
        field = new ForceField(cellState, terms, domain.region(), member.loop);
        stepper = new Steppers(cellState);
        corrections = cellState.model.components(Correction.class);
        constraints = cellState.model.components(Constraint.class);
        measurements = cellState.model.components(Measurement.class);
        plainStep = plan(false);
        migratingStep = plan(true);
    }

    /** A plain liquid has one exchange. While its messages travel, the cell does what needs no ghost. */
    private List<CellTask> plan(boolean migrates) {
        List<CellTask> tasks = new ArrayList<>();
        if (field.needsTotals()) {
            tasks.add(new CellTask.SendShare(field::contribute));
        }
        boolean alone = domain.neighbours.length == 0;
        if (migrates) {
            tasks.add(new CellTask.SendMigrants(this::emigrate));
            tasks.add(new CellTask.Compute(this::help));
            tasks.add(new CellTask.ReceiveMigrants(this::immigrate));
        }
        if (!refreshed.isEmpty()) {
            tasks.add(new CellTask.Compute(() -> refreshed.forEach(column -> sites.take(column, particles, 0))));
        }
        if (!alone) {
            tasks.add(new CellTask.SendHalos(this::packHalos));
            tasks.add(new CellTask.Compute(this::help));

            tasks.add(new CellTask.WhileWaiting(this::computeInterior));
        }
        if (field.needsTotals()) {
            tasks.add(new CellTask.ReceiveTotals(field::takeTotals));
        }
        if (!alone) {
            tasks.add(new CellTask.ReceiveHalos((halo, nth) -> domain.halos.unpack(nth, halo, migrates, refreshed)));
        }
        tasks.add(new CellTask.Compute(this::updateLists));
        tasks.addAll(new PhaseTasks(cellState, domain.halos).of(field.phases));
        tasks.add(new CellTask.Compute(this::computeForces));
        tasks.addAll(charged(stepper.phases()));
        return tasks;
    }

    private List<CellTask> charged(List<StepPhase> ofMotion) {
        return ofMotion.isEmpty()
                ? List.of()
                : Stream.concat(
                                new PhaseTasks(cellState, domain.halos).of(ofMotion).stream(),
                                Stream.of(new CellTask.Compute(() -> costs.charge(Phase.MOVE))))
                        .toList();
    }

    /** Puts those of the corrections before and after a step's tasks. */
    private List<CellTask> corrected(List<StepPhase> before, List<CellTask> step) {
        List<CellTask> tasks = new ArrayList<>(charged(before));
        if (!before.isEmpty()) {
            tasks.add(new CellTask.Compute(() -> {
                if (!isWithinMargin()) {
                    throw new OutrunException();
                }
            }));
        }
        tasks.addAll(step);
        List<StepPhase> after = corrections.stream()
                .flatMap(each -> each.afterForces(cellState).stream())
                .toList();
        if (!after.isEmpty()) {
            tasks.add(new CellTask.Compute(stepper::completeVelocities));
            tasks.addAll(charged(after));
            tasks.addAll(charged(stepper.phases()));
        }
        return tasks;
    }

    /** What it takes to have the forces of the present step, and all that its measurements need. */
    public List<CellTask> tasks() {
        List<CellTask> tasks = migrating ? migratingStep : plainStep;
        if (afterMove != null) {
            tasks = corrected(afterMove, tasks);
            afterMove = null;
        }
        List<StepPhase> ofCheck = field.ewaldCheck.phases();
        if (!ofCheck.isEmpty()) {
            tasks = Stream.concat(tasks.stream(), new PhaseTasks(cellState, domain.halos).of(ofCheck).stream())
                    .toList();
        }
        for (Measurement measurement : measurements) {
            List<StepPhase> phases = measurement.phases(cellState);
            if (!phases.isEmpty()) {
                tasks = new ArrayList<>(tasks);
                tasks.add(new CellTask.Compute(stepper::completeVelocities));
                tasks.addAll(new PhaseTasks(cellState, domain.halos).of(phases));
                tasks.add(new CellTask.Compute(() -> costs.charge(Phase.SAMPLE)));
            }
        }
        return tasks;
    }

    /** Takes the particles from a slot onwards as owned. */
    private void adopt(int from) {
        sites.adopt(particles, from);
        Population population = cellState.model.population();
        for (int slot = from; slot < particles.count && population.isGrouped(); slot++) {
            sites.type[slot] = population.siteTypes().ofKind()[cellState.kind(slot)];
        }
    }

    public int stage() {
        return cellState.model.state().stage();
    }

    public long step() {
        return cellState.step;
    }

    /**
     * Takes what a controller has decided. All cells must do so at the same step.
     *
     * @return whether the forces must be computed again, after an exchange that migrates
     */
    public boolean changeState(RunState state) {
        Model before = cellState.model;
        Model next = state.equals(before.state()) ? before : timeline.at(state, cellState.step);
        boolean refined = next.state().precise() != before.state().precise();
        boolean stale = refined || !next.box().equals(before.box());
        if (stale) {
            stepper.completeVelocities();
            migrating = true;
        }
        cellState.model = next;
        if (refined) {
            equip();
        } else if (stale) {
            sites.metric = Metric.of(next.box(), sites.metric.unit());
        }
        if (!next.box().equals(before.box())) {
            stepper.followBox(before.box());
        }
        return stale;
    }

    /** Takes the parameters and the box that the stage's ramps have come to, and returns whether they are new. */
    private boolean followRamps() {
        Model before = cellState.model;
        if (before.schedule().share(cellState.step) == before.schedule().share(cellState.step - 1)) {
            return false;
        }
        cellState.model = timeline.at(before.state(), cellState.step);
        if (cellState.model.interactions().equals(before.interactions())
                && cellState.model.components().equals(before.components())) {
            sites.metric = Metric.of(cellState.model.box(), sites.metric.unit());
        } else {
            stepper.store();
            equip();
        }
        if (!cellState.model.box().equals(before.box())) {
            stepper.followBox(before.box());
        }
        return true;
    }

    /** The cells that this one exchanges with. Methods name a neighbour by its place in this array. */
    public int[] neighbours() {
        return domain.neighbours.clone();
    }

    public int particleCount() {
        int count = 0;
        for (int slot = 0; slot < particles.count; slot++) {
            count += -particles.id[slot] >>> 31;
        }
        return count;
    }

    /** All cells must be given the same settings for the same steps. */
    public void setNeighborSettings(NeighborSettings newSettings) {
        settings = newSettings;
    }

    /**
     * Moves the particles to the next step.
     *
     * @return false if one has outrun the margin, so that the cell cannot go on
     */
    public boolean move() {
        try {
            stepper.move();
        } finally {
            // A move that blows up belongs to the step that it leads to.
            cellState.step++;
        }
        member.reach(cellState.step);
        boolean ramped = followRamps();
        for (Constraint constraint : constraints) {
            constraint.enforce(cellState);
        }
        migrating = ramped || (domain.neighbours.length > 0 && cellState.step == nextMigration);
        afterMove = corrections.isEmpty()
                ? null
                : corrections.stream()
                        .flatMap(each -> each.afterMove(cellState).stream())
                        .toList();
        boolean within = isWithinMargin();
        costs.steps++;
        costs.charge(Phase.MOVE);
        return within;
    }

    private boolean isWithinMargin() {
        moved = interacting ? field.furthestMoved(0, sites.owned) : 0;
        return domain.neighbours.length == 0 || migrating || movedBeforeSort + moved <= margin;
    }

    /** Whether this step hands particles over and chooses halos anew. */
    public boolean migrates() {
        return migrating;
    }

    /** Gives up the particles that have left, in one batch for each neighbour. */
    private List<Particles> emigrate() {
        movedCuts.ifPresent(grid -> {
            domain.moveCuts(grid);
            field.sort.moveTo(domain.region());
        });
        stepper.store();
        movedCuts = Optional.empty();
        List<Particles> leaving = domain.neighbours.length == 0 ? List.of() : domain.emigrate(particles);
        costs.charge(Phase.HALO);
        return leaving;
    }

    /** Takes in what all neighbours have given up, and chooses the halos. */
    private void immigrate(List<Particles> arrivals) {
        int firstNew = particles.count;
        arrivals.forEach(particles::addAll);
        adopt(firstNew);
        cellState.sorts++;
        margin = settings.margin();
        nextMigration = cellState.step + settings.interval();
        domain.chooseHalos(cellState.model.reach(false) + 2 * margin, cellState.model.reach(true) + 2 * margin);
        costs.charge(Phase.HALO);
    }

    private List<HaloData> packHalos() {
        List<HaloData> halos = domain.halos.pack(migrating, refreshed);
        costs.haloBytes += domain.halos.bytesOf(halos);
        return halos;
    }

    private void help() {
        member.helpThoseBehind();
        costs.charge(Phase.FORCE);
    }

    /** Does what it can of {@link #computeForces}: none if the step sorts. Two sweeps over the list cost some 5% more than one. */
    private void computeInterior() {
        if (interacting && !migrating && !field.isStale(moved)) {
            costs.work += field.computeInterior(moved);
        }
        costs.charge(Phase.FORCE);
    }

    /** Throws if the stage begins here, with a particle where none may be. */
    private void updateLists() {
        if (!started && cellState.step == cellState.model.schedule().firstStep()) {
            constraints.forEach(constraint -> constraint.checkStart(cellState));
        }
        started = true;
        costs.charge(Phase.HALO);
        furthest = interacting && !migrating ? Math.max(moved, field.furthestMoved(sites.owned, sites.count)) : 0;
        if (interacting && (migrating || field.isStale(furthest))) {
            rebuild();
            furthest = 0;
        }
        costs.charge(Phase.LIST);
    }

    private void computeForces() {
        costs.work += field.compute(furthest) + (long) TILES_PER_PARTICLE * particles.count;
        costs.charge(Phase.FORCE);
    }

    private void rebuild() {
        stepper.store();
        field.rebuild(settings.skin());
        cellState.sorts++;
        domain.halos.follow(field.sort);
        costs.sorts++;
        costs.travel += moved;
        costs.travelSteps += cellState.step - sortedAt;
        movedBeforeSort = migrating ? 0 : movedBeforeSort + moved;
        sortedAt = cellState.step;
        moved = 0;
    }

    public boolean isSampleDue() {
        return sampler.isDue();
    }

    /** This cell's share of the observables that are due, for {@code SampleTotal}. */
    public long[] sample() {
        stepper.completeVelocities();
        return charged(sampler.measure(field));
    }

    /** This cell's share of a check of the forces, for {@code SampleTotal}. */
    public long[] checkForces() {
        return charged(SampleTotal.packed(List.of(field.check(), field.ewaldCheck.share())));
    }

    /** This cell's share of the sums of the model's nth controller, for {@code SampleTotal}. */
    public long[] poll(int controller) {
        return charged(SampleTotal.packed(List.<ExactSum[]>of(
                cellState.model.components(Controller.class).get(controller).measure(cellState))));
    }

    double potentialEnergy() {
        return cellState.measure(TermSums.Detail.ENERGY).potentialEnergy().value();
    }

    private long[] charged(long[] sums) {
        costs.charge(Phase.SAMPLE);
        return sums;
    }

    /** A copy of the state in id order. */
    public Particles capture() {
        stepper.completeVelocities();
        return particles.sortedById();
    }

    /** Puts the force on each of its particles into the place that the particle has in a batch in id order. */
    void copyForces(Particles sorted, double[][] forces) {
        for (int slot = 0; slot < particles.count; slot++) {
            for (int axis = 0; axis < 3 && particles.id[slot] != Particles.VACANT; axis++) {
                forces[axis][sorted.firstFrom(particles.id[slot])] = cellState.forces.total(axis, slot);
            }
        }
    }
}
