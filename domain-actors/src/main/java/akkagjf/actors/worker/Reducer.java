package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.measure.observable.SampleTotal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A node's place in the tree that joins an epoch's cells to the coordinator. It adds up what its node's cells and the nodes
 * below it send, and passes the coordinator's commands down to them. So no actor hears from more than one node's cells and a few
 * other nodes. The root answers a sum that the forces need by itself.
 *
 * <p>All events of cells take this way, so they keep their order: a sample is whole before the reports of its grant are.
 */
public final class Reducer extends AbstractBehavior<Reducer.Command> {
    /** What a reducer is told. */
    public sealed interface Command permits RemoteCommand, CellActor.Event {}

    /** What it is told from above. */
    public sealed interface RemoteCommand extends Command, Remote {}

    /**
     * Gives the reducer its place. Events that come earlier wait for it.
     *
     * @param parent the coordinator, if this is the root
     */
    public record Connect(
            ActorRef<CellActor.Event> parent,
            boolean root,
            List<ActorRef<Command>> children,
            List<ActorRef<CellActor.Command>> cells)
            implements RemoteCommand {}

    /** A command for all cells here and below. */
    public record Broadcast(CellActor.RemoteCommand command) implements RemoteCommand {}

    private final RunContext run;
    private final List<Command> early = new ArrayList<>();
    private final Map<Long, List<long[]>> samples = new HashMap<>();
    private final List<long[]> contributions = new ArrayList<>();

    /** By their first cell, which tells the senders apart. One of them may be some grants ahead of another. */
    private final Map<Integer, Deque<CellActor.Reports>> reports = new TreeMap<>();

    private Reducer(ActorContext<Command> context, RunContext run) {
        super(context);
        this.run = run;
    }

    static Behavior<Command> create(RunContext run) {
        return Behaviors.setup(context -> new Reducer(context, run));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Connect.class, place -> {
                    early.forEach(command -> guarded(place, command));
                    early.clear();
                    return Behaviors.receiveMessage(command -> guarded(place, command));
                })
                .onAnyMessage(command -> {
                    early.add(command);
                    return this;
                })
                .build();
    }

    private Behavior<Command> guarded(Connect place, Command command) {
        FailureMessages.guard(
                () -> on(place, command),
                run.node().address(),
                reason -> run.agent().tell(new RunAgent.CellBrokeDown(reason)));
        return Behaviors.same();
    }

    private void on(Connect place, Command command) {
        int senders = place.cells.size() + place.children.size();
        Wire wire = run.node().wire();
        switch (command) {
            case Broadcast broadcast -> passDown(place, broadcast);
            case CellActor.PartialSums some -> {
                List<CellActor.Sample> whole = new ArrayList<>();
                for (CellActor.Sample share : some.samples()) {
                    List<long[]> shares = samples.computeIfAbsent(share.step(), _ -> new ArrayList<>());
                    shares.add(share.sums());
                    if (shares.size() == senders) {
                        samples.remove(share.step());
                        whole.add(new CellActor.Sample(share.step(), SampleTotal.sum(shares)));
                    }
                }
                if (!whole.isEmpty()) {
                    wire.tell(place.parent, new CellActor.PartialSums(some.epoch(), whole));
                }
            }
            // No cell can contribute again before it has the totals.
            case CellActor.Contribution share -> {
                contributions.add(share.sums());
                if (contributions.size() == senders) {
                    long[] sum = SampleTotal.sum(contributions);
                    contributions.clear();
                    if (place.root) {
                        passDown(place, new Broadcast(new CellActor.Totals(SampleTotal.totals(sum))));
                    } else {
                        wire.tell(place.parent, new CellActor.Contribution(share.epoch(), sum));
                    }
                }
            }
            case CellActor.Reports some -> {
                reports.computeIfAbsent(some.cells().getFirst().cell(), _ -> new ArrayDeque<>())
                        .add(some);
                if (reports.size() == senders && reports.values().stream().noneMatch(Deque::isEmpty)) {
                    wire.tell(
                            place.parent,
                            CellActor.Reports.joined(reports.values().stream()
                                    .map(Deque::removeFirst)
                                    .toList()));
                }
            }
            case CellActor.Event other -> wire.tell(place.parent, other);
            case Connect _ -> throw new IllegalStateException("A reducer has its place already");
        }
    }

    private void passDown(Connect place, Broadcast broadcast) {
        place.children.forEach(child -> run.node().wire().tell(child, broadcast));
        place.cells.forEach(cell -> cell.tell(broadcast.command));
    }
}
