package akkagjf.actors.coordinator.run;

import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.PointTimeline;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.ensemble.Offer;
import akkagjf.engine.domain.ensemble.Rendezvous;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The run's state as the grants have it, and the controllers that change it. Where one is due the cells stop and report
 * its sums, and the next grant tells them what it has decided. A run without controllers never waits here.
 */
public final class ControllerLoop {
    /** By how much the halos deepen when a bond has outgrown them. */
    private static final double WIDENING = 1.4;

    private final Timeline own;

    /** Those of another point, if the run is a replica that has swapped, and the swap while the cells have yet to hear of it. */
    private Optional<PointTimeline> settings = Optional.empty();

    private Optional<CellActor.Swap> untold = Optional.empty();

    /** Whether the cells are to be granted the step that they stand at once more. */
    private boolean repeating;

    /** The {@link Model#bondRoom} that the next epoch needs. */
    private double bondRoom = 1;

    /** In the present state, at the stage's first step. */
    private Model model;

    /** The smallest box that the epoch's cells are ready for. */
    private Box readyFor;

    /** The controller that is being asked or is next, and the step at which. */
    private OptionalInt asked = OptionalInt.empty();

    private long step;
    private boolean waiting;
    private Optional<String> impasse = Optional.empty();

    public ControllerLoop(Timeline timeline, RunState state) {
        own = timeline;
        model = timeline.at(state, state.opening().step());
        readyFor = model.tightestBox();
    }

    /** Goes back, or on, to the state that a new epoch starts from. */
    public void restart(RunState state) {
        enter(state);
        readyFor = model.tightestBox();
        asked = OptionalInt.empty();
        waiting = false;
        repeating = false;
        untold = Optional.empty();
    }

    /** The same for a state that the run had under some settings. */
    public void restart(RunState state, Optional<PointTimeline> then) {
        settings = then;
        restart(state);
    }

    private void enter(RunState state) {
        boolean cramped = state.recall(RunState.BOND_ROOM, 1) < bondRoom;
        model = timeline()
                .at(
                        cramped ? state.remembering(Map.of(RunState.BOND_ROOM, bondRoom)) : state,
                        state.opening().step());
    }

    public Timeline timeline() {
        return settings.map(other -> other.timeline().get()).orElse(own);
    }

    public Optional<PointTimeline> settings() {
        return settings;
    }

    public void widenHalos() {
        bondRoom = WIDENING * model.bondRoom();
    }

    Model model() {
        return model;
    }

    public RunState state() {
        return model.state();
    }

    /** Where the run ends if every minimiser takes all its steps. */
    public long lastStep() {
        return model.schedule().lastStep() + timeline().stepsAfter(state());
    }

    /** Why the run cannot go on, once a controller has found that. */
    public Optional<String> impasse() {
        return impasse;
    }

    /** Whether the sums of a controller are on their way. */
    public boolean isWaiting() {
        return waiting;
    }

    /** The controller that has yet to be asked at the step where the cells stand. */
    public OptionalInt pending() {
        return asked;
    }

    /** Whether the cells must stay where they are. */
    public boolean isHalted() {
        return state().phase() != RunState.Phase.RUNNING || impasse.isPresent();
    }

    /** Whether the particles must go through the writer at a step, to enter the next stage or a larger box. */
    public boolean turnsAt(long at) {
        return model.isOver(at) || state().phase() == RunState.Phase.CRAMPED;
    }

    public boolean endsAt(long at) {
        return model.isOver(at) && timeline().isLast(state());
    }

    /** Whether the box has shrunk so far that cells need new neighbours. */
    public boolean hasOutgrownCells() {
        Box tightest = model.tightestBox();
        return IntStream.range(0, 3).anyMatch(axis -> tightest.length(axis) < 0.8 * readyFor.length(axis));
    }

    /** The first step from a given one at which a controller is due. */
    public long nextDue(long from) {
        return controllers().stream()
                .mapToLong(controller -> controller.nextDue(model, from))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** The first controller, from a given one, that is due at a step. */
    public OptionalInt due(long at, int first) {
        return IntStream.range(first, isHalted() ? 0 : controllers().size())
                .filter(nth -> controllers().get(nth).nextDue(model, at) == at)
                .findFirst();
    }

    /** Notes that a grant asks for a controller's sums. */
    public void ask(long at, int controller) {
        step = at;
        asked = OptionalInt.of(controller);
        waiting = true;
        repeating = false;
    }

    /** What a replica brings to its ladder, if the totals that have come are those of a meeting. */
    public Optional<Offer> offer(double[] totals) {
        return controllers().get(asked.orElseThrow()) instanceof Rendezvous
                ? Optional.of(new Offer(timeline().at(state(), step), step, totals))
                : Optional.empty();
    }

    /** Ends a meeting. */
    public void depart(Optional<Seat.Adoption> adoption) {
        adoption.ifPresent(taken -> {
            settings = Optional.of(taken.swap().to());
            untold = Optional.of(taken.swap());
            enter(taken.state());
        });
        waiting = false;
        asked = due(step, asked.orElseThrow() + 1);
    }

    /** Takes a meeting back, so that a capture can come before it. */
    public void repeatStep() {
        waiting = false;
        asked = OptionalInt.empty();
        repeating = true;
    }

    public boolean isRepeating() {
        return repeating;
    }

    /** The swap that the next grant must carry. */
    public Optional<CellActor.Swap> takeSwap() {
        Optional<CellActor.Swap> swap = untold;
        untold = Optional.empty();
        return swap;
    }

    public void answer(double[] totals) {
        int controller = asked.orElseThrow();
        Model now = timeline().at(state(), step);
        waiting = false;
        try {
            Controller.Verdict verdict =
                    now.components(Controller.class).get(controller).decide(now, step, totals);
            model = model.in(verdict.state());
            asked = verdict.trial() ? asked : due(step, controller + 1);
        } catch (BadInputException e) {
            impasse = Optional.of(String.valueOf(e.getMessage()));
            asked = OptionalInt.empty();
        }
    }

    private List<Controller> controllers() {
        return model.components(Controller.class);
    }
}
