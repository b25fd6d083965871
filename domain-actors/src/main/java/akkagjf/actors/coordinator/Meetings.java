package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.coordinator.output.Outbox;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.coordinator.run.Seat;
import akkagjf.actors.coordinator.stepping.StepScheduler;
import akkagjf.actors.store.OutputWriter;
import akkagjf.engine.domain.ensemble.Offer;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A replica's side of the meetings of its ladder. It remembers what was decided since its snapshot, so after a loss it repeats its own
 * steps and swaps, while the other replicas just wait.
 */
final class Meetings {
    private final RunEnvironment run;
    private final Outbox outbox;
    private final StepScheduler scheduler;
    private final NavigableMap<Long, Optional<Seat.Adoption>> decided = new TreeMap<>();

    /** That of the cells, while they stand at a meeting that is not decided. */
    private @Nullable Offer offer;

    /** The step of the meeting that the ladder has been told of, until it answers. */
    private OptionalLong announced = OptionalLong.empty();

    Meetings(RunEnvironment run, Outbox outbox, StepScheduler scheduler) {
        this.run = run;
        this.outbox = outbox;
        this.scheduler = scheduler;
    }

    boolean isWaiting() {
        return offer != null;
    }

    void onOffer(Offer made) {
        if (decided.containsKey(made.step())) {
            depart(requireNonNull(decided.get(made.step())));
        } else {
            offer = made;
        }
    }

    /** Tells the ladder of an offer once all before it is with the writer, and any checkpoint that the ladder wants is too. */
    void proceed() {
        Offer made = offer;
        if (made == null || announced.isPresent() || !outbox.isEmpty()) {
            return;
        }
        if (scheduler.checkpointAt == made.step() && !outbox.hasStored(made.step())) {
            offer = null;
            run.controllers().repeatStep();
        } else {
            Seat seat = run.seat().orElseThrow();
            announced = OptionalLong.of(made.step());
            run.writer()
                    .tell(new OutputWriter.Lend<>(seat.ladder().orElseThrow(), new Seat.Arrival(seat.number(), made)));
        }
    }

    void onAnswer(Coordinator.Answer answer) {
        long step = announced.orElseThrow();
        announced = OptionalLong.empty();
        run.writer().tell(new OutputWriter.Take(answer.folder()));
        if (answer.order() == Coordinator.Order.CHECKPOINT) {
            scheduler.checkpointAt = step;
        } else if (answer.order() == Coordinator.Order.GO_ON) {
            decided.put(step, answer.adoption());
            if (offer != null) {
                offer = null;
                depart(answer.adoption());
            }
        }
    }

    void onSnapshot(long step) {
        decided.headMap(step).clear();
    }

    void onEpochEnd() {
        offer = null;
    }

    private void depart(Optional<Seat.Adoption> adoption) {
        double reach = run.model().reach();
        run.controllers().depart(adoption);
        if (run.model().reach() != reach) {
            scheduler.tuner = scheduler.tuner.in(run.model());
        }
    }
}
