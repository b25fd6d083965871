package akkagjf.actors.ensemble;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.membership.Members;
import akkagjf.actors.coordinator.run.Leader;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.coordinator.run.Progress;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.SharedStages;
import akkagjf.engine.sweep.results.Finding;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.event.Level;

/**
 * The one actor in charge of a sweep. It admits nodes as a run's coordinator does, and hands each {@link Task} to a {@link Member} as soon as a
 * thread is free. A run whose node is lost goes back to its own snapshot, and is given another node.
 */
public final class Ensemble extends AbstractBehavior<Ensemble.Command> implements Members.Listener {
    /** What an ensemble is told. All of it comes from its own JVM. */
    public sealed interface Command {}

    /** Stops the members at checkpoints, and starts no more. */
    public record Cancel() implements Command {}

    /** What a {@code HostWatcher} says. Nothing starts until it has listed the hosts. */
    public record FromWatcher(Coordinator.Command news) implements Command {}

    /** A member is at its last steps, so the next can get ready for its thread. */
    record Computed(String member) implements Command {}

    record Lengthened(Task task) implements Command {}

    /** The outcomes are those of the runs that did not finish. */
    record Finished(String member, List<Finding> findings, List<Outcome> troubles) implements Command {}

    /** What reading a member's input gave. */
    record Warned(List<String> warnings) implements Command {}

    /** The seconds that each of a ladder's nodes has needed for the same rounds. */
    record Paced(Map<String, Double> seconds) implements Command {}

    record WriterFailed(String reason) implements Command {}

    private record FromAgent(RunAgent.Event event) implements Command {}

    private record CheckClocks() implements Command {}

    private record WriterStopped() implements Command {}

    /** What the ensemble's parts and members share. Any thread may use it. */
    record Shared(
            SweepLaunch launch,
            NodeContext node,
            ActorRef<Command> actor,
            ActorRef<RunAgent.Event> agentEvents,
            EventLog log,
            Tally tally)
            implements Leader {
        @Override
        public String name() {
            return launch.name();
        }

        @Override
        public SimulationSpec description() {
            return launch.someRun().orElseThrow().description();
        }

        @Override
        public PlacementRequest request() {
            return launch.request();
        }

        @Override
        public boolean coordinatorComputes() {
            return launch.computes();
        }

        @Override
        public boolean isSeated() {
            return false;
        }

        SweepFolder folder() {
            return launch.folder();
        }

        String runName(Point point) {
            return launch.name().substring(EventLog.SWEEP.length()) + "-" + point.number();
        }

        void progress(Task task, int seat, Progress progress) {
            if (!task.isShared()) {
                tally.update(task.names().get(seat), (double) progress.step() / Math.max(1, progress.lastStep()));
            }
            long particles = launch.someRun().orElseThrow().system().particles();
            if (!progress.nodes().isEmpty()
                    && progress.lastStep() - progress.step() <= HEAD_START / particles
                    && !task.ladder().swaps()
                    && folder().keys.plan.goal().errors().isEmpty()) {
                actor.tell(new Computed(task.name()));
            }
        }
    }

    private static final Duration WAITING_NOTICE = Duration.ofSeconds(10);
    private static final int MOST_WARNINGS = 100;

    /** About as many particle-steps are made in the time that the next member needs to read its input and open its files. */
    private static final long HEAD_START = 200_000;

    private final TimerScheduler<Command> timers;
    private final Shared shared;
    private final ActorRef<SweepWriter.Command> writer;
    private final Deque<Task> waiting;
    private final Map<String, Map.Entry<Task, ActorRef<Member.Command>>> running = new LinkedHashMap<>();
    private final Allocation allocation = new Allocation();
    private final Set<String> warned = new HashSet<>();
    private final long created;

    /** Both are empty if there is nothing to run. */
    private final Optional<Members> nodes;

    private final Optional<Model> someModel;

    private Coordinator.Hosts hosts = new Coordinator.Hosts(Map.of(), Set.of());
    private Optional<Outcome> cutShort = Optional.empty();
    private long saidWaiting;
    private boolean begun;
    private boolean finishing;

    private Ensemble(
            ActorContext<Command> context, TimerScheduler<Command> timers, NodeContext node, SweepLaunch launch) {
        super(context);
        this.timers = timers;
        SweepFolder folder = launch.folder();
        writer = context.spawn(
                SweepWriter.create(launch, node, context.getSelf()),
                "writer",
                DispatcherSelector.fromConfig(NodeSettings.OUTPUT_DISPATCHER));
        context.watchWith(writer, new WriterStopped());
        waiting = new ArrayDeque<>(folder.tasks);
        int points = folder.keys.plan.points().size();
        int left = waiting.stream()
                .filter(task -> !task.isShared())
                .mapToInt(Task::seats)
                .sum();
        ActorRef<SweepWriter.Command> log = writer;
        shared = new Shared(
                launch,
                node,
                context.getSelf(),
                context.messageAdapter(RunAgent.Event.class, FromAgent::new),
                new EventLog(launch.name(), node.address(), event -> log.tell(new SweepWriter.Log(event))),
                new Tally(points - left, launch.progress()));
        nodes = launch.someRun().map(_ -> new Members(shared, launch.host(), () -> -1, this));
        someModel = launch.someRun().map(run -> run.timeline(_ -> {}).outline().getFirst());
        created = node.now();
        saidWaiting = created;
        shared.log.log(EventLog.info(
                folder.resumed ? "resume" : "start",
                "Running " + left + " of " + points + " points, with output in " + folder.path));
        if (left > 0 && launch.request().minNodes() > 1) {
            shared.log.log(EventLog.info(
                    "waiting",
                    "Waiting until there are " + launch.request().minNodes() + " nodes. Add one with: "
                            + node.settings().nodeCommand("--join", node.address())));
        }
        context.getSelf().tell(new CheckClocks());
    }

    public static Behavior<Command> create(NodeContext node, SweepLaunch launch) {
        return Behaviors.withTimers(timers -> Behaviors.setup(context -> new Ensemble(context, timers, node, launch)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(WriterStopped.class, _ -> Behaviors.stopped())
                .onAnyMessage(command -> {
                    FailureMessages.guard(
                            () -> on(command), shared.node.address(), reason -> stop(new Outcome.Broken(reason)));
                    FailureMessages.guard(
                            this::proceed, shared.node.address(), reason -> stop(new Outcome.Broken(reason)));
                    return this;
                })
                .build();
    }

    private void on(Command command) {
        switch (command) {
            case Cancel _ ->
                stop(new Outcome.Cancelled(
                        "Stopped. What the points have done is kept. Carry on with the same command, or with: gjf resume "
                                + shared.folder().path));
            case FromWatcher(Coordinator.Hosts listed) -> onHosts(listed);
            case FromWatcher(Coordinator.Refused refused) ->
                shared.log.log(EventLog.warning(
                        "refused", "The node " + refused.address() + " is turned away: " + refused.reason()));
            case FromAgent(RunAgent.NodeEvent event) -> nodes.ifPresent(members -> members.on(event));
            case FromAgent(RunAgent.Logged logged) -> writer.tell(new SweepWriter.Log(logged.event()));
            case Computed(String member) -> allocation.release(member);
            case Lengthened(Task task) ->
                shared.log.log(
                        EventLog.detail("longer", "Lengthening " + describe(task) + " to " + task.steps() + " steps"));
            case Finished finished -> onFinished(finished);
            case Warned(List<String> warnings) ->
                warnings.stream()
                        .filter(warning -> warned.size() < MOST_WARNINGS && warned.add(Words.withoutNumbers(warning)))
                        .forEach(warning -> shared.log.log(EventLog.warning("warning", warning)));
            case Paced(Map<String, Double> seconds) -> allocation.observe(seconds, workers());
            case WriterFailed(String reason) -> stop(new Outcome.Broken(reason));
            case CheckClocks _ -> checkClocks();
            case FromWatcher _, FromAgent _, WriterStopped _ -> {}
        }
    }

    private void onHosts(Coordinator.Hosts listed) {
        if (!listed.equals(hosts)) {
            hosts = listed;
            running.values().forEach(member -> member.getValue().tell(new Member.HostsChanged(listed)));
        }
        nodes.filter(_ -> !finishing).ifPresent(members -> members.onHosts(listed.hosts(), listed.unlisted()));
    }

    private void onFinished(Finished finished) {
        Map.Entry<Task, ActorRef<Member.Command>> member = requireNonNull(running.remove(finished.member));
        getContext().stop(member.getValue());
        allocation.release(finished.member);
        writer.tell(new SweepWriter.Found(finished.findings));
        for (Finding finding : finished.findings) {
            if (finding.status() != Finding.Status.PENDING) {
                shared.tally.finish(finding.point().name());
            }
            String words = "The point " + finding.point().name() + " is "
                    + finding.status().label() + ". " + finding.reason();
            shared.log.log(
                    finding.reason().isEmpty()
                            ? EventLog.detail("point", words.strip())
                            : EventLog.warning("point", words));
        }
        // A finished point that cannot be lengthened keeps its result, which then shows nothing of that.
        boolean allDone = !finished.findings.isEmpty()
                && finished.findings.stream().allMatch(finding -> finding.run().isPresent());
        finished.troubles.stream()
                .filter(trouble -> trouble instanceof Outcome.Broken || (allDone && trouble instanceof Outcome.Refused))
                .findFirst()
                .ifPresent(this::stop);
    }

    private void checkClocks() {
        timers.startSingleTimer(new CheckClocks(), shared.settings().checkInterval());
        nodes.filter(_ -> !finishing).ifPresent(members -> {
            members.check();
            if (!begun && shared.now() - saidWaiting >= WAITING_NOTICE.toNanos()) {
                saidWaiting = shared.now();
                shared.log.log(EventLog.info(
                        "listening",
                        EventLog.waiting(
                                members.workers().size() + " of "
                                        + shared.request().minNodes() + " nodes are there",
                                shared.settings(),
                                shared.node.address(),
                                members.heard())));
            }
        });
    }

    private void proceed() {
        long patience = shared.settings().minNodesPatience().toNanos();
        begun |= nodes.filter(members -> members.isSettled()
                        && (Math.max(1, members.workers().size())
                                        >= shared.request().minNodes()
                                || (shared.folder().resumed && patience > 0 && shared.now() - created > patience)))
                .isPresent();
        List<Node> workers = workers();
        if (begun && cutShort.isEmpty()) {
            fill(workers);
            allocation.rebalance(workers).forEach((run, node) -> {
                Map.Entry<Task, ActorRef<Member.Command>> member = requireNonNull(running.get(run.member()));
                member.getValue().tell(new Member.Move(run.seat(), node));
                shared.log.log(EventLog.detail(
                                "move",
                                "Moving " + (member.getKey().seats() > 1 ? "a replica of " : "")
                                        + describe(member.getKey()) + " to " + node)
                        .setNode(node));
            });
        }
        if (!finishing && running.isEmpty() && (waiting.isEmpty() || cutShort.isPresent())) {
            finishing = true;
            nodes.ifPresent(Members::dismissAll);
            shared.log.log(cutShort.map(why -> why instanceof Outcome.Cancelled
                            ? EventLog.info("stop", why.message())
                            : EventLog.event(Level.ERROR, "failure", why.message()))
                    .orElseGet(() -> EventLog.info("finish", "No point is left to run")));
            writer.tell(new SweepWriter.Finish(cutShort));
        }
    }

    /** Members that are at their last steps are not waited for, unless the disk falls behind. */
    private void fill(List<Node> workers) {
        int threads = workers.stream().mapToInt(node -> node.threads).sum();
        while (allocation.freeThreads(workers) > 0 && running.size() < 3 * threads) {
            List<Task> ready =
                    waiting.stream().filter(this::isReady).limit(threads).toList();
            if (ready.isEmpty()) {
                return;
            }
            Task task = ready.getFirst();
            waiting.remove(task);
            Allocation.Grant grant = allocation.place(
                    task.name(),
                    task.seats(),
                    ready.stream().mapToInt(Task::seats).sum(),
                    shared.folder().keys.needsWholeReplicas() ? 1 : threads,
                    workers);
            running.put(
                    task.name(),
                    Map.entry(
                            task,
                            getContext()
                                    .spawnAnonymous(
                                            Member.create(shared, task, grant.nodes(), grant.threads(), hosts),
                                            DispatcherSelector.sameAsParent())));
            shared.log.log(EventLog.detail(
                    "placement",
                    "Running " + describe(task) + " on " + String.join(", ", new TreeSet<>(grant.nodes()))));
        }
    }

    /** Shared runs come first in the queue, so one that is not running has ended. */
    private boolean isReady(Task task) {
        return task.isShared()
                || task.shared()
                        .map(SharedStages.Run::name)
                        .filter(name -> running.containsKey(name)
                                || waiting.stream()
                                        .takeWhile(Task::isShared)
                                        .anyMatch(other -> other.name().equals(name)))
                        .isEmpty();
    }

    /** Those that can hold a point, if any can. With no other left, the ensemble's own node computes whatever its role. */
    private List<Node> workers() {
        return nodes.map(members -> {
                    List<Node> willing = members.workers().isEmpty()
                            ? members.all().stream()
                                    .filter(node -> node.coordinatorNode)
                                    .toList()
                            : members.workers();
                    List<Node> roomy = willing.stream()
                            .filter(node -> node.room(someModel.orElseThrow()) >= 1)
                            .toList();
                    return roomy.isEmpty() ? willing : roomy;
                })
                .orElse(List.of());
    }

    private void stop(Outcome why) {
        cutShort = cutShort.filter(Outcome.Broken.class::isInstance).or(() -> Optional.of(why));
        running.values().forEach(member -> member.getValue().tell(new Member.Cancel()));
    }

    private static String describe(Task task) {
        return task.seats() > 1 ? "the ladder of " + task.name() : task.name();
    }

    /** A newcomer that is still slow would hold a whole ladder up, but no point that runs by itself. */
    @Override
    public boolean isBusy() {
        return running.values().stream().anyMatch(member -> member.getKey().seats() > 1);
    }

    // Each message ends with a look at the nodes as they then are.
    @Override
    public void joined(Node node) {}

    @Override
    public void lost(Node node) {}

    /** The members' own agents keep the node until they have moved. */
    @Override
    public void leaving(Node node) {
        nodes.ifPresent(members -> members.dismiss(node));
    }

    @Override
    public void coordinatorBrokeDown(String reason) {
        stop(new Outcome.Broken(reason));
    }
}
