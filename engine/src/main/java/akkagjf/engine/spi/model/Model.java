package akkagjf.engine.spi.model;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Shape;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that decides the result of a stage at some step, the particles aside.
 *
 * @param seed the key of the noise: the run file's seed plus {@link SystemSummary#history}
 * @param skin the neighbour skin, or zero to have it tuned; it cannot change the result
 */
public record Model(
        long seed,
        Units units,
        SystemSummary system,
        List<Species> species,
        Population population,
        Interactions interactions,
        List<Component> components,
        Thermostat thermostat,
        Schedule schedule,
        Measures measures,
        OutputPlan output,
        double skin,
        RunState state) {
    public static final Column MSD_ORIGIN = Column.vector("msd");
    public static final Column VACF_ORIGIN = Column.vector("vacf");

    public Box box() {
        return state.box();
    }

    public Model in(RunState newState) {
        return with(components, schedule, measures, newState);
    }

    public Model with(List<Component> newComponents) {
        return with(newComponents, schedule, measures, state);
    }

    private Model with(List<Component> newComponents, Schedule newSchedule, Measures newMeasures, RunState newState) {
        return new Model(
                seed,
                units,
                system,
                species,
                population,
                interactions,
                newComponents,
                thermostat,
                newSchedule,
                newMeasures,
                output,
                skin,
                newState);
    }

    public <T extends Component> List<T> components(Class<T> kind) {
        return components.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public boolean talksToAllCells() {
        return components.stream().anyMatch(Component::talksToAllCells);
    }

    public Propagator propagator() {
        return components(Propagator.class).getFirst();
    }

    public long particles() {
        return system.particles();
    }

    /** The same model without its preparatory phases, and with each of its observables due from the start. */
    public Model measuredAtEveryStep() {
        double hottest = schedule.hottest();
        Schedule plain = new Schedule(
                new Schedule.Frame(
                        "",
                        0,
                        true,
                        schedule.frame().dynamic(),
                        0,
                        schedule.frame().reach()),
                new Schedule.Relax(0, 0),
                new Schedule.Melt(0, 0),
                0,
                schedule.steps(),
                hottest,
                new Schedule.Ramp(hottest, 0, 0));
        return with(
                components.stream().map(Component::onTrial).toList(),
                plain,
                measures.atEveryStep(),
                RunState.of(
                        RunState.Opening.first(
                                state.opening().box(), state.opening().kinds(), Optional.empty()),
                        Map.of()));
    }

    public double mass(int kind) {
        return species.get(population.kinds().get(kind).type()).mass();
    }

    /** The mass of all particles of some kinds. */
    public double mass(BitSet kinds) {
        return kinds.stream()
                .mapToDouble(kind -> {
                    Kind own = population.kinds().get(kind);
                    return (own.census().massRatios() > 0 ? own.census().massRatios() : (double) own.count())
                            * mass(kind);
                })
                .sum();
    }

    /** A particle's mass over that of its type. */
    public double massRatio(Particles batch, int slot) {
        double own = system.hasUnequalMasses() ? batch.get(Column.MASS, 0, slot) : 0;
        return own > 0 ? own / system.masses().get(batch.type[slot]) : 1;
    }

    public double mass(Particles batch, int slot) {
        return species.get(batch.type[slot]).mass() * massRatio(batch, slot);
    }

    /** Whether the particles of one kind differ in the masses that they move with. Their frictions then differ in the same ratio. */
    public boolean hasUnequalInertia() {
        return system.hasUnequalMasses() && !thermostat.overdamped();
    }

    /** The mass that a particle moves with, in energy·time²/length². */
    public double inertia(Particles batch, int slot) {
        return population.motions().get(batch.kind(slot)).step().mass()
                * (hasUnequalInertia() ? massRatio(batch, slot) : 1);
    }

    /** The kinds that are parts of bodies. */
    public BitSet inBodies() {
        return components(Integrator.class).stream()
                .map(Integrator::moved)
                .collect(BitSet::new, BitSet::or, BitSet::or);
    }

    /** How far beyond its region a cell may own a particle, since it is in a body whose lead particle is inside. */
    public double overhang() {
        double furthest = 0;
        for (Kind kind : population.kinds()) {
            furthest = Math.max(furthest, kind.census().overhang());
        }
        return furthest;
    }

    /** The motions of the kinds that have particles which are free to move. */
    public Stream<Motion> freeMotions() {
        return population.kindsWhere(kind -> population.kinds().get(kind).count() > 0).stream()
                .mapToObj(population.motions()::get)
                .filter(motion -> motion.freeAxes() > 0);
    }

    /** Whether any particle feels a bath. */
    public boolean hasFriction() {
        return freeMotions().anyMatch(motion -> motion.step().x() > 0);
    }

    /** Whether something other than {@code external} works on the system, or heats one part more than another. */
    public boolean isDrivenInParts() {
        return !population.hasOneBath() || components.stream().anyMatch(Component::drives);
    }

    /** Whether all particles are free, in a periodic box of fixed size, and feel nothing but the {@link Interactions}. */
    public boolean isPlain() {
        return population.hasOneBath()
                && population.freedom(population.all()) == box().dimension() * particles()
                && components.stream()
                        .allMatch(each -> each instanceof Preparation
                                || each instanceof Measurement
                                || (each instanceof Propagator
                                        && schedule.frame().dynamic()));
    }

    public double kT(long step) {
        return units.boltzmann * schedule.temperatureAt(step);
    }

    public double kT(Motion motion, long step) {
        return units.boltzmann * motion.temperature().orElse(schedule.temperatureAt(step));
    }

    /** The highest temperature of any bath in this stage. */
    public double hottest() {
        return population.motions().stream()
                .mapToDouble(motion -> motion.temperature().orElse(0))
                .reduce(schedule.hottest(), Math::max);
    }

    /** The time since the run began. */
    public double time(long step) {
        return state.opening().time() + (schedule.frame().dynamic() ? duration(step - schedule.firstStep()) : 0);
    }

    public double duration(long steps) {
        return steps * thermostat.dt();
    }

    public double tailEnergy() {
        return interactions.tailEnergy() * (state.opening().box().volume() / box().volume());
    }

    public double tailVirial() {
        return interactions.tailVirial() * (state.opening().box().volume() / box().volume());
    }

    /** Whether the whole state goes to the output at a step, for the trajectory or for a measurement. */
    public boolean wantsFrame(long step) {
        return wantsTrajectory(step)
                || components(Measurement.class).stream().anyMatch(each -> each.needsFrame(this, step));
    }

    public boolean wantsTrajectory(long step) {
        return output.wantsFrame(step) && schedule.isOwn(step, state);
    }

    /** The first step after the given one at which a state is written or measured. */
    public long nextState(long after) {
        return components(Measurement.class).stream()
                .mapToLong(each -> each.nextFrame(this, after))
                .reduce(output.nextState(after), Math::min);
    }

    /** Whether the stage has no more steps to make. */
    public boolean isOver(long step) {
        return state.phase() == RunState.Phase.ENDED
                || (state.phase() == RunState.Phase.RUNNING
                        && step >= schedule.lastStep()
                        && schedule.frame().dynamic());
    }

    /** How far a particle must see at any time in the stage; zero if particles ignore each other. */
    public double reach() {
        return reach(true);
    }

    /** The same for a particle with a charge, or for one without. */
    public double reach(boolean charged) {
        double bonded = bondRoom() > 1
                ? bondRoom()
                        * Math.max(
                                interactions.bonded().reach(), schedule.frame().reach())
                : 0;
        double seen = Math.max(bonded, usualReach(charged));
        // Bodies that ignore each other are still handed over, and may move far in a step.
        return seen == 0 && overhang() > 0
                ? Math.max(overhang(), state.opening().box().shortestSide() / 4)
                : seen + overhang();
    }

    /** How many times deeper the halos are than the bonds ask for, since some have grown longer. It cannot change the result. */
    public double bondRoom() {
        return state.recall(RunState.BOND_ROOM, 1);
    }

    /** The reach without that room. The padding of a box, and so the result, depends on it. */
    public double usualReach(boolean charged) {
        double reach = Math.max(
                Math.max(interactions.pairs().cutoff(), interactions.bonded().reach()),
                Math.max(measures.rdf().cutoff(), schedule.frame().reach()));
        for (Component component : components) {
            reach = charged || !component.actsOnChargesAlone() ? Math.max(reach, component.reach()) : reach;
        }
        return reach;
    }

    /** The smallest box that cells which start now must be ready for. */
    public Box tightestBox() {
        return components(BoxChange.class).stream()
                .reduce(box(), (box, change) -> change.tightest(box), (box, _) -> box);
    }

    /** Why a box is too small for the stage, if it is. */
    public Optional<String> objection(Box box) {
        double forces = longestCutoff();
        double cutoff = Math.max(forces, measures.rdf().cutoff());
        return IntStream.range(0, 3)
                .filter(axis -> box.isPeriodic(axis) && box.length(axis) < 2 * cutoff * (1 + 1e-6))
                .mapToObj(axis -> "the box would be " + Words.number(box.length(axis)) + " long in "
                        + Box.AXES.charAt(axis) + ", under two cutoffs"
                        + (cutoff > forces ? " of measure.rdf (" : " (")
                        + Words.number(2 * cutoff)
                        + "). Use more particles, with system.replicate for one, or shorten the cutoff.")
                .findFirst();
    }

    /** That of the pairs and the components. A periodic box must hold it twice. */
    public double longestCutoff() {
        return components.stream()
                .mapToDouble(Component::reach)
                .reduce(interactions.pairs().cutoff(), Math::max);
    }

    /** The furthest that a particle can move along an axis in one step of a run that has not blown up. */
    public double longestMove() {

        return interactions.range() > 0 ? interactions.range() : reach() > 0 ? reach() : 0x1p16 * box().shortestSide();
    }

    /** The least width of a cell in an even grid. */
    public double thinnestCell() {
        return interactions.pairs().cutoff();
    }

    /** Refuses a grid whose cells would be thinner than the cutoff. */
    public void checkFits(Shape shape) {
        Shape finest = Shape.finest(box(), thinnestCell());
        if (!shape.fitsIn(finest)) {
            throw new BadInputException("The cell grid " + shape + " is too fine for the cutoff "
                    + Words.number(thinnestCell()) + ". The finest that fits is " + finest + ".");
        }
    }

    /** Those that its components declare. Checkpoints of formats 1 and 2 do not name their columns, and have them in this order. */
    public List<Column> columns() {
        return Stream.of(
                        interactions.external().columns().stream(),
                        measures.msd().columns(MSD_ORIGIN),
                        measures.vacf().columns(VACF_ORIGIN),
                        components.stream().flatMap(component -> component.columns().stream()),
                        ghostColumns(_ -> true).stream(),
                        Stream.of(Column.KIND).filter(_ -> population.isGrouped()),
                        Stream.of(Column.CHARGE).filter(_ -> system.charges().count() > 0),
                        system.sphereColumns().stream())
                .flatMap(columns -> columns)
                .distinct()
                .toList();
    }

    /** The columns that ghosts have, as far as some component has them refreshed in certain ways. */
    public List<Column> ghostColumns(Predicate<Component.Refresh> ways) {
        return components.stream()
                .flatMap(component -> component.ghostColumns().entrySet().stream())
                .filter(entry -> ways.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .sorted(Comparator.comparing(Column::name))
                .toList();
    }

    /** Those that the trajectory has besides its usual ones. */
    public List<Column> trajectoryColumns() {
        List<Column> known = Stream.concat(columns().stream(), Stream.of(Column.CHARGE))
                .filter(column -> column.name().matches("[\\w-]+") && !column.equals(Column.KIND))
                .toList();
        return output.trajectoryColumns().stream()
                .map(name -> known.stream()
                        .filter(column -> column.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new KeyException(
                                "output.trajectory.columns",
                                "has " + Words.quoted(name) + ", which is no column of this stage. Choose from "
                                        + Stream.concat(
                                                        Stream.of("potential-energy", "virial-stress"),
                                                        known.stream().map(Column::name))
                                                .distinct()
                                                .collect(Collectors.joining(", "))
                                        + ".")))
                .toList();
    }

    /** An empty batch with the columns that this stage needs. */
    public Particles newBatch() {
        return new Particles(columns(), system.linked());
    }

    /**
     * A copy of a batch with this stage's columns, each as it starts.
     *
     * @param before the model that the particles come from
     */
    public Particles admit(Particles source, Optional<Model> before) {
        Particles batch = newBatch();
        batch.addAll(source);
        List<Column> earlier = before.map(Model::columns).orElse(List.of());
        boolean continuing =
                before.filter(model -> model.state.stage() == state.stage()).isPresent();
        for (Column column : batch.columns()) {
            boolean kept = column.start() == Column.Start.INPUT
                    || (earlier.contains(column) && (continuing || column.start() != Column.Start.ZERO));
            for (int nth = 0; nth < column.width() && !kept; nth++) {
                double[] values = batch.memory[batch.first(column) + nth];
                for (int slot = 0; slot < batch.count; slot++) {
                    values[slot] = column.isAnchor() ? batch.unstretched(box(), nth, slot) : 0;
                }
            }
        }
        return batch;
    }
}
