package akkagjf.engine.domain.ensemble;

import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Species;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A replica at a {@link Rendezvous}.
 *
 * @param model that of the settings which it has, in its present state
 */
public record Offer(Model model, long step, double[] totals) {
    public Rendezvous rendezvous() {
        return model.components(Rendezvous.class).getFirst();
    }

    public Rendezvous.Duty duty() {
        return rendezvous().dutyAt(model, step);
    }

    /** Counted from 0 in each stage. */
    public long round() {
        return (step - model.schedule().firstStep()) / rendezvous().every() - 1;
    }

    /** The random numbers of this round, if this is at the ladder's first point. */
    public Draws draws() {
        return new Draws(model.seed() + rendezvous().seed(), Purpose.EXCHANGE, step);
    }

    /** Why it cannot swap settings with another at the same step, if it cannot. */
    public Optional<String> objection(Offer other) {
        String ofStage = rendezvous().objection().isEmpty()
                ? other.rendezvous().objection()
                : rendezvous().objection();
        return Optional.of(
                        !ofStage.isEmpty()
                                ? "the stage is not in equilibrium, since " + ofStage
                                : duty() == Rendezvous.Duty.NONE
                                                || other.duty() == Rendezvous.Duty.NONE
                                                || !course().equals(other.course())
                                        ? "their stages differ in length"
                                        : !layout().equals(other.layout())
                                                ? "they differ in their particles, groups, tethers or barostat"
                                                : !rendezvous()
                                                                .distribution()
                                                                .space()
                                                                .equals(other.rendezvous()
                                                                        .distribution()
                                                                        .space())
                                                        ? "they differ in their box, or in what their springs act on"
                                                        : !isPeriodic() && model.reach() != other.model.reach()
                                                                ? "their forces differ in range, and the box is not periodic"
                                                                : Double.isNaN(work(other))
                                                                        ? "the forces of one cannot be applied to the particles of the other"
                                                                        : "")
                .filter(why -> !why.isEmpty());
    }

    /** What a swap with another costs, in kT. It is accepted with the chance min(1, exp(−work)). */
    public double work(Offer other) {
        return rendezvous().work(model, totals, other.rendezvous().distribution())
                + other.rendezvous()
                        .work(other.model, other.totals, rendezvous().distribution());
    }

    /** The state in which it goes on with another's settings. What controllers have learnt stays with the settings, and the box with the particles. */
    public RunState stateIn(Offer other) {
        RunState own = model.state();
        RunState theirs = other.model.state();
        Map<String, Double> memory = new HashMap<>(theirs.memory());
        memory.remove(RunState.BOND_ROOM);
        Optional.ofNullable(own.memory().get(RunState.BOND_ROOM))
                .ifPresent(room -> memory.put(RunState.BOND_ROOM, room));
        RunState.Opening opening = theirs.opening()
                .with(
                        (isPeriodic() ? theirs : own).opening().box(),
                        own.opening().kinds());
        return new RunState(opening, own.box(), own.phase(), theirs.precise(), Map.copyOf(memory));
    }

    /** What its velocities are multiplied by then. */
    public double speedUpIn(Offer other) {
        return Math.sqrt(other.rendezvous().distribution().kT()
                / rendezvous().distribution().kT());
    }

    private boolean isPeriodic() {
        return IntStream.range(0, model.box().dimension()).allMatch(model.box()::isPeriodic);
    }

    private List<Object> course() {
        return List.of(
                model.state().stage(),
                model.schedule().firstStep(),
                model.schedule().lastStep(),
                rendezvous().every());
    }

    private List<Object> layout() {
        return List.of(
                model.population().kinds().stream()
                        .map(kind -> List.of(
                                kind.with(Kind.Census.NONE),
                                kind.census().spreadBodies(),
                                kind.census().followers()))
                        .toList(),
                model.species().stream().map(Species::mass).toList(),
                model.columns(),
                model.components(Controller.class).stream()
                        .map(Object::getClass)
                        .toList());
    }
}
