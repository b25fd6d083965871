package akkagjf.engine.model;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.force.Conditions;
import akkagjf.engine.force.ForceError;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.potential.LennardJones;
import akkagjf.engine.potential.PairMatrix;
import akkagjf.engine.space.Box;
import akkagjf.engine.space.Shape;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Everything that decides a run's result, the starting configuration aside.
 *
 * @param seed the key of the noise: the run file's seed plus {@link Inventory#history}
 * @param skin the neighbour skin, or zero to have it tuned; it cannot change the result
 */
public record Model(
        long seed,
        Units units,
        Inventory inventory,
        List<Species> species,
        Interactions interactions,
        Thermostat thermostat,
        Schedule schedule,
        Measures measures,
        OutputPlan output,
        double skin) {
    public Box box() {
        return inventory.box();
    }

    public long particles() {
        return inventory.particles();
    }

    /** The same model without its preparatory phases, and with each of its observables due from the start. */
    public Model measuredAtEveryStep() {
        double hottest = schedule.hottest();
        Schedule plain = new Schedule(
                new Schedule.Relax(0, 0),
                new Schedule.Melt(0, 0),
                0,
                schedule.steps(),
                hottest,
                new Schedule.Ramp(hottest, 0, 0));
        return new Model(
                seed, units, inventory, species, interactions, thermostat, plain, measures.atEveryStep(), output, skin);
    }

    /** The mass of all particles. */
    public double mass() {
        return species.stream().mapToDouble(type -> type.count() * type.mass()).sum();
    }

    /** Whether any particle feels the bath. */
    public boolean hasFriction() {
        return species.stream().anyMatch(type -> type.count() > 0 && type.friction() > 0);
    }

    public double kT(long step) {
        return units.boltzmann * schedule.temperatureAt(step);
    }

    public double time(long step) {
        return step * thermostat.dt();
    }

    /** How far a particle must see; zero if particles ignore each other. */
    public double reach() {
        return Math.max(
                Math.max(interactions.pairs().cutoff(), interactions.bonded().reach()),
                measures.rdf().cutoff());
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

    /** Why a run cannot go on with this error in its forces, if it cannot. While it relaxes overlaps, any will do. */
    public Optional<String> objection(ForceError error, long step) {
        return error.isHarmful() && step >= schedule.relax().steps()
                ? Optional.of("At step " + step + ", "
                        + error.explain(
                                inventory.types(), box(), interactions.pairs().cutoff()))
                : Optional.empty();
    }

    /** The first of the memory columns that hold the time origin's position. */
    public int msdColumn() {
        return interactions.external().memoryColumns();
    }

    /** The first of the memory columns that hold the time origin's velocity. */
    public int vacfColumn() {
        return msdColumn() + measures.msd().memoryColumns();
    }

    /** An empty batch with the columns that this run needs. */
    public Particles newBatch() {
        return new Particles(vacfColumn() + measures.vacf().memoryColumns(), inventory.linked());
    }

    /** The kernels' form of the pair forces. Without any, it serves to measure distances. */
    public PairTerms pairTerms() {
        PairMatrix pairs = interactions.pairs().isEmpty()
                ? new PairMatrix(1, List.of(new LennardJones(0, 1, box().length(0))))
                : interactions.pairs();
        // A run at zero temperature still moves. Its range of forces is that of an everyday one.
        DoubleUnaryOperator kT =
                temperature -> temperature > 0 ? units.boltzmann * temperature : units.everydayEnergy();
        double hottest = schedule.hottest();
        double measured = Math.max(schedule.temperature(), schedule.ramp().to());
        return new PairTerms(
                pairs,
                new Conditions(
                        box(),
                        kT.applyAsDouble(hottest),
                        kT.applyAsDouble(measured > 0 ? measured : hottest),
                        hottest == 0,
                        inventory.counts()));
    }
}
