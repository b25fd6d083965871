package akkagjf.actors.ensemble;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.Launch;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.coordinator.run.Seat;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.ensemble.Offer;
import akkagjf.engine.input.runfile.ThermostatAdvice;
import akkagjf.engine.spi.model.OutputPlan;
import akkagjf.engine.sweep.results.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Sees one {@link Task} through: it opens the folders, has a coordinator for each, holds the meetings of a ladder, and starts over for as
 * long as its points are to be longer.
 */
final class Member extends AbstractBehavior<Member.Command> {
    /** What a member is told. */
    sealed interface Command {}

    /** Is passed on to all its coordinators. */
    record HostsChanged(Coordinator.Hosts hosts) implements Command {}

    record Move(int seat, String node) implements Command {}

    /** Stops it at a checkpoint. */
    record Cancel() implements Command {}

    private record Opened(MemberFiles.Opened opened) implements Command {}

    private record Arrived(Seat.Arrival arrival) implements Command {}

    private record Recorded(Cut cut) implements Command {}

    private record Ended(int seat, Outcome outcome) implements Command {}

    private record Concluded(MemberFiles.Concluded concluded) implements Command {}

    /** Its own file work has failed. */
    private record Failed(Outcome outcome) implements Command {}

    /** How far a ladder has come with a cut. */
    private enum Cutting {
        NO,
        ORDERED,
        RECORDING
    }

    /** Rounds wait in memory for the next cut, which comes sooner if they take this many bytes. */
    private static final int MOST_UNRECORDED = 1 << 22;

    private final Ensemble.Shared ensemble;
    private final int threads;
    private final List<String> nodes;
    private final ActorRef<Seat.Arrival> arrivals;
    private final Map<Integer, ActorRef<Coordinator.Command>> coordinators = new TreeMap<>();

    /** By the place of the point. */
    private final Map<Integer, Outcome> troubles = new TreeMap<>();

    private final NodePace pace;
    private MemberFiles files;
    private Coordinator.Hosts hosts;
    private List<RunFolder> folders = List.of();
    private @Nullable Exchanges exchanges;
    private Cut cut;
    private Cutting cutting = Cutting.NO;
    private long cutStep;
    private long cutTime;
    private boolean stopping;
    private boolean concluding;

    private Member(
            ActorContext<Command> context,
            Ensemble.Shared ensemble,
            Task task,
            List<String> nodes,
            int threads,
            Coordinator.Hosts hosts) {
        super(context);
        this.ensemble = ensemble;
        this.threads = threads;
        this.nodes = new ArrayList<>(nodes);
        this.hosts = hosts;
        arrivals = context.messageAdapter(Seat.Arrival.class, Arrived::new);
        pace = new NodePace(ensemble.node());
        cut = Cut.start(task.ladder(), 0);
        files = open(task);
    }

    /** There is a node for each seat, on which it may use some threads. */
    static Behavior<Command> create(
            Ensemble.Shared ensemble, Task task, List<String> nodes, int threads, Coordinator.Hosts hosts) {
        return Behaviors.setup(context -> new Member(context, ensemble, task, nodes, threads, hosts));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    FailureMessages.guard(
                            () -> on(command),
                            ensemble.node().address(),
                            reason -> on(new Failed(new Outcome.Broken(reason))));
                    return this;
                })
                .onSignal(PostStop.class, _ -> {
                    // Its writers have stopped before it, and have left open what they had lent.
                    FailureMessages.guard(
                            () -> Uncheck.run(() -> MemberFiles.close(folders)),
                            ensemble.node().address(),
                            _ -> {});
                    return this;
                })
                .build();
    }

    private void on(Command command) {
        switch (command) {
            case HostsChanged changed -> {
                hosts = changed.hosts;
                coordinators.values().forEach(coordinator -> coordinator.tell(hosts));
            }
            case Move(int seat, String node) -> {
                nodes.set(seat, node);
                pace.forget();
                tell(seat, new Coordinator.MoveTo(node));
            }
            case Cancel _ -> {
                stopping = true;
                if (exchanges == null) {
                    cancelAll();
                }
            }
            case Opened(MemberFiles.Opened opened) -> onOpened(opened);
            case Arrived(Seat.Arrival arrival) -> {
                requireNonNull(exchanges).add(arrival);
                pace.arrived(nodes.get(arrival.seat()));
                proceed();
            }
            case Recorded recorded -> onRecorded(recorded.cut);
            case Ended(int seat, Outcome outcome) -> onEnded(seat, outcome);
            case Concluded(MemberFiles.Concluded concluded) -> onConcluded(concluded);
            case Failed(Outcome outcome) -> onFailed(outcome);
        }
    }

    private MemberFiles open(Task task) {
        MemberFiles own = new MemberFiles(
                ensemble.folder().path,
                ensemble.folder().keys,
                task,
                model -> request(0).check(model, false));
        offThread(() -> new Opened(own.open()));
        return own;
    }

    private PlacementRequest request(int seat) {
        Optional<Shape> shape = ensemble.folder().keys.needsWholeReplicas()
                ? Optional.empty()
                : ensemble.launch().request().shape();
        return new PlacementRequest(shape, threads, 1, Optional.of(nodes.get(seat)));
    }

    private void onOpened(MemberFiles.Opened opened) {
        Task task = files.task();
        folders = opened.folders();
        cut = opened.cut();
        cutStep = folders.getFirst().origin.firstStep();
        cutTime = ensemble.node().now();
        exchanges = task.ladder().swaps() ? new Exchanges(task.ladder(), opened) : null;
        pace.begin();
        ensemble.actor()
                .tell(new Ensemble.Warned(Stream.concat(
                                opened.warnings().stream(),
                                folders.stream()
                                        .flatMap(folder -> folder.origin.timeline().outline().stream())
                                        .flatMap(stage -> ThermostatAdvice.warnings(stage).stream()))
                        .toList()));
        IntStream.range(0, folders.size()).forEach(seat -> launch(seat, opened.warnings()));
        if (stopping) {
            cancelAll();
        }
    }

    private void launch(int seat, List<String> warnings) {
        NodeContext node = ensemble.node();
        RunFolder folder = folders.get(seat);
        Task task = files.task();
        String name = ensemble.runName(task.ladder().points().get(seat));
        Executor formatting = ensemble.launch().cellThreads();
        ActorRef<Command> self = getContext().getSelf();
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        CompletableFuture<Void> _ = outcome.thenAccept(how -> self.tell(new Ended(seat, how)));
        Launch launch = new Launch(
                name,
                folder.origin,
                replyTo -> ensemble.launch()
                        .writers()
                        .apply(OutputWriter.create(folder, name, node.address(), formatting, replyTo)),
                request(seat),
                warnings,
                ensemble.launch().host(),
                ensemble.launch().computes(),
                Optional.of(new Seat(
                        seat, Optional.of(arrivals).filter(_ -> task.ladder().swaps()))),
                progress -> ensemble.progress(task, seat, progress),
                outcome);
        coordinators.put(
                seat, getContext().spawnAnonymous(Coordinator.create(node, launch), DispatcherSelector.sameAsParent()));
        tell(seat, hosts);
    }

    /** Takes the next step of a meeting, once no replica is on its way to it. */
    private void proceed() {
        Exchanges meeting = exchanges;
        if (meeting == null
                || !troubles.isEmpty()
                || cutting == Cutting.RECORDING
                || meeting.offers().size() < coordinators.size()) {
            return;
        }
        if (coordinators.isEmpty() || cutting == Cutting.ORDERED) {
            cutting = Cutting.RECORDING;
            MemberFiles own = files;
            Cut before = cut;
            String rounds = meeting.takeRounds();
            List<Integer> replicas = meeting.replicas();
            boolean finished = coordinators.isEmpty();
            offThread(() -> new Recorded(own.record(before, rounds, replicas, finished)));
            return;
        }
        pace.end().ifPresent(seconds -> ensemble.actor().tell(new Ensemble.Paced(seconds)));
        if (isCutDue(meeting)) {
            cutting = Cutting.ORDERED;
            meeting.order(Coordinator.Order.CHECKPOINT).forEach(this::tell);
        } else {
            decide(meeting);
        }
    }

    private boolean isCutDue(Exchanges meeting) {
        Offer some = meeting.offers().iterator().next();
        OutputPlan plan = some.model().output();
        return stopping
                || meeting.unrecordedBytes() > MOST_UNRECORDED
                || (plan.checkpointEvery() > 0
                        && some.step() / plan.checkpointEvery() > cutStep / plan.checkpointEvery())
                || (plan.checkpointSeconds() > 0
                        && (ensemble.node().now() - cutTime) / 1e9 >= plan.checkpointSeconds());
    }

    private void onRecorded(Cut recorded) {
        Exchanges meeting = requireNonNull(exchanges);
        cut = recorded;
        cutting = Cutting.NO;
        cutTime = ensemble.node().now();
        meeting.offers().stream().findFirst().ifPresent(offer -> cutStep = offer.step());
        if (coordinators.isEmpty()) {
            conclude();
        } else if (stopping) {
            meeting.order(Coordinator.Order.STOP).forEach(this::tell);
        } else if (troubles.isEmpty()) {
            decide(meeting);
        }
    }

    private void decide(Exchanges meeting) {
        try {
            pace.begin();
            meeting.decide().forEach(this::tell);
        } catch (BadInputException e) {
            onFailed(new Outcome.Refused(String.valueOf(e.getMessage())));
        }
    }

    private void onEnded(int seat, Outcome outcome) {
        coordinators.remove(seat);
        if (!(outcome instanceof Outcome.Done)) {
            troubles.putIfAbsent(exchanges == null ? seat : exchanges.placeOf(seat), outcome);
            cancelAll();
        }
        if (coordinators.isEmpty() && (exchanges == null || !troubles.isEmpty()) && cutting != Cutting.RECORDING) {
            conclude();
        } else {
            proceed();
        }
    }

    private void onFailed(Outcome outcome) {
        IntStream.range(0, nodes.size())
                .forEach(place ->
                        troubles.merge(place, outcome, (before, now) -> now instanceof Outcome.Broken ? now : before));
        cutting = Cutting.NO;
        cancelAll();
        if (concluding) {
            report(List.of());
        } else if (coordinators.isEmpty()) {
            conclude();
        }
    }

    private void conclude() {
        concluding = true;
        MemberFiles own = files;
        List<RunFolder> open = folders;
        Map<Integer, Outcome> outcomes = Map.copyOf(troubles);
        offThread(() -> new Concluded(own.conclude(open, outcomes)));
    }

    private void onConcluded(MemberFiles.Concluded concluded) {
        concluding = false;
        if (concluded.moreSteps() == 0) {
            report(concluded.findings());
        } else if (stopping) {
            troubles.put(0, new Outcome.Cancelled(""));
            report(concluded.findings());
        } else {
            ensemble.actor().tell(new Ensemble.Lengthened(files.task().withSteps(concluded.moreSteps())));
            exchanges = null;
            files = open(files.task().withSteps(concluded.moreSteps()));
        }
    }

    private void report(List<Finding> findings) {
        ensemble.actor().tell(new Ensemble.Finished(files.task().name(), findings, List.copyOf(troubles.values())));
    }

    private void cancelAll() {
        coordinators.values().forEach(coordinator -> coordinator.tell(new Coordinator.Cancel()));
    }

    private void tell(int seat, Coordinator.Command command) {
        Optional.ofNullable(coordinators.get(seat)).ifPresent(coordinator -> coordinator.tell(command));
    }

    /** Has an actor of its own do some file work, and send the result here. */
    private void offThread(IOSupplier<Command> work) {
        ActorRef<Command> self = getContext().getSelf();
        String node = ensemble.node().address();
        Path sweep = ensemble.folder().path;
        getContext()
                .spawnAnonymous(
                        Behaviors.setup(_ -> {
                            FailureMessages.guard(
                                    () -> self.tell(attempt(work, sweep)),
                                    node,
                                    reason -> self.tell(new Failed(new Outcome.Broken(reason))));
                            return Behaviors.stopped();
                        }),
                        DispatcherSelector.fromConfig(NodeSettings.OUTPUT_DISPATCHER));
    }

    private static Command attempt(IOSupplier<Command> work, Path sweep) {
        try {
            return work.get();
        } catch (BadInputException e) {
            return new Failed(new Outcome.Refused(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            return new Failed(new Outcome.Broken(SweepWriter.cannotWrite(sweep, e)));
        }
    }
}
