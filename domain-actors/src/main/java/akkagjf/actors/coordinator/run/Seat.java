package akkagjf.actors.coordinator.run;

import akka.actor.typed.ActorRef;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.domain.ensemble.Offer;
import akkagjf.engine.spi.model.RunState;
import java.util.Optional;

/**
 * A run's place in an ensemble, which says what node it is to compute on, and has seen that node's proof.
 *
 * @param number among the replicas of its ladder
 * @param ladder whom it meets, if it is a replica
 */
public record Seat(int number, Optional<ActorRef<Arrival>> ladder) {
    /** A replica has come to a meeting. Its output is written up to there, and its writer leaves the folder alone. */
    public record Arrival(int seat, Offer offer) {}

    /** The settings that a replica goes on with, and their state. */
    public record Adoption(CellActor.Swap swap, RunState state) {}
}
