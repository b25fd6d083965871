package akkagjf.actors.coordinator.membership;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.run.Leader;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.worker.NodeHost;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.kernel.Processor;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.proto.Event;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who takes part in a run: it lets nodes in, and puts out those that fail. */
public final class Members {
    /** Is told of nodes that may be given cells. */
    public interface Listener {
        /** Whether cells are at work, which a newcomer could slow down. */
        boolean isBusy();

        void joined(Node node);

        void leaving(Node node);

        void lost(Node node);

        /** The run cannot do without its coordinator node. */
        void coordinatorBrokeDown(String reason);
    }

    private final Leader run;
    private final Listener listener;
    private final LongSupplier step;
    private final HostOffers offers;
    private final Admission admission;
    private final BrokenLinks brokenLinks;

    /** By address, in the order in which they came. Candidates are among them. */
    private final Map<String, Node> nodes = new LinkedHashMap<>();

    /** The members of the cluster whose hosts are not known yet; null until the cluster has been heard from. */
    private @Nullable Set<String> expected;

    private long lastHeartbeat;

    /** @param step the one that the run has reached, for the log, or −1 if it has no steps */
    public Members(Leader run, ActorRef<NodeHost.Command> coordinatorHost, LongSupplier step, Listener listener) {
        this.run = run;
        this.listener = listener;
        this.step = step;
        offers = new HostOffers(run, coordinatorHost);
        admission = new Admission(run);
        brokenLinks = new BrokenLinks(run);
        lastHeartbeat = run.now();
    }

    public void onHosts(Map<String, ActorRef<NodeHost.Command>> hosts, Set<String> unlisted) {
        expected = unlisted;
        offers.offer(hosts).forEach(this::lose);
        check();
    }

    public void on(RunAgent.NodeEvent event) {
        if (event instanceof RunAgent.Enlisted enlisted) {
            onEnlisted(enlisted);
        }
        byAgent(event.agent()).ifPresent(node -> on(node, event));
        decide();
    }

    /** Does what is due by the clock. */
    public void check() {
        offers.send(nodes::containsKey);
        if (run.now() - lastHeartbeat >= run.settings().heartbeat().toNanos()) {
            lastHeartbeat = run.now();
            nodes.values().stream()
                    .filter(node -> !node.coordinatorNode)
                    .forEach(node -> run.tell(node, new RunAgent.Heartbeat()));
        }
        decide();
    }

    /** Lets a node go that holds nothing any more. */
    public void dismiss(Node node) {
        remove(node, new RunAgent.Dismiss());
    }

    public void dismissAll() {
        List.copyOf(nodes.values()).forEach(this::dismiss);
    }

    /** The admitted nodes: the coordinator node first, then the others as they came. */
    public List<Node> all() {
        return nodes.values().stream()
                .filter(node -> !admission.isCandidate(node))
                .sorted(Comparator.comparing(node -> !node.coordinatorNode))
                .toList();
    }

    /** The nodes that may be given cells. */
    public List<Node> workers() {
        List<Node> willing = all().stream()
                .filter(node -> !node.leaving && (!node.coordinatorNode || run.coordinatorComputes()))
                .toList();
        List<Node> chosen = willing.stream()
                .filter(node -> offers.onlyNode.map(node.address::equals).orElse(true))
                .toList();
        return chosen.isEmpty() ? willing.stream().limit(1).toList() : chosen;
    }

    /** Has the run compute on another node, as soon as that is there. */
    public void moveTo(String address) {
        offers.onlyNode = Optional.of(address);
        Optional.ofNullable(nodes.get(address)).ifPresent(listener::joined);
        check();
    }

    /** Whether a node should go once it holds nothing. */
    public boolean isSpare(Node node) {
        return node.leaving || !offers.isWanted(node.address);
    }

    /** The other nodes that the run has heard of, and how far each has come, in words. */
    public List<String> heard() {
        return Stream.of(
                        nodes.values().stream()
                                .filter(node -> !node.coordinatorNode)
                                .map(node -> node.address + (admission.isCandidate(node) ? " (being examined)" : "")),
                        offers.unanswered().stream()
                                .filter(address -> !address.equals(run.node().address()))
                                .map(address -> address + " (invited)"),
                        offers.banned().stream().map(address -> address + " (kept out)"),
                        Objects.requireNonNullElse(expected, Set.<String>of()).stream()
                                .sorted()
                                .map(address -> address + " (just connected)"))
                .flatMap(some -> some)
                .toList();
    }

    /** Whether the coordinator node is there, and the one node that was asked for is not just about to be. */
    public boolean isSettled() {
        return expected != null
                && nodes.containsKey(run.node().address())
                && offers.onlyNode
                        .filter(only -> requireNonNull(expected).contains(only)
                                || offers.isOpen(only)
                                || Optional.ofNullable(nodes.get(only))
                                        .filter(admission::isCandidate)
                                        .isPresent())
                        .isEmpty();
    }

    private void onEnlisted(RunAgent.Enlisted enlisted) {
        Optional<String> address = offers.accept(enlisted.ticket());
        if (address.isEmpty()) {
            run.node().wire().tell(enlisted.agent(), new RunAgent.Dismiss());
            return;
        }
        Node node = new Node(
                address.get(),
                enlisted.agent(),
                Math.min(enlisted.threads(), run.request().threads()),
                enlisted.heapBytes(),
                address.get().equals(run.node().address()));
        List<Node> peers =
                nodes.values().stream().filter(peer -> !peer.coordinatorNode).toList();
        node.fma = enlisted.fma();
        nodes.put(node.address, node);
        Optional<String> difference = Plugins.differenceOf(Plugins.current().digests, enlisted.plugins());
        if (node.coordinatorNode || run.isSeated()) {
            listener.joined(node);
        } else if (difference.isPresent()) {
            turnAway(node, difference.get());
        } else if (!node.fma && Processor.hasFma()) {
            turnAway(node, "it would hold all others up, since " + Processor.WITHOUT_FMA);
        } else {
            admission.examine(node, peers, listener.isBusy());
        }
    }

    private void on(Node node, RunAgent.NodeEvent event) {
        switch (event) {
            case RunAgent.Enlisted _ -> {}
            case RunAgent.Proved proved -> admission.onProved(node, proved.proof());
            case RunAgent.Reached reached ->
                byAgent(reached.peer()).ifPresent(peer -> {
                    admission.onReached(node, peer);
                    brokenLinks.onReached(node, peer);
                });
            case RunAgent.CannotReach cut when node.coordinatorNode -> lose(cut.address());
            case RunAgent.CannotReach cut ->
                Optional.ofNullable(nodes.get(cut.address()))
                        .filter(peer -> !peer.coordinatorNode)
                        .ifPresent(peer -> brokenLinks.suspect(node, peer));
            case RunAgent.Leaving _ when node.coordinatorNode -> {}
            case RunAgent.Leaving _ when admission.isCandidate(node) -> dismiss(node);
            case RunAgent.Leaving _ -> {
                node.leaving = true;
                log(
                        node,
                        EventLog.info(
                                "leave", "The node " + node.address + " is leaving, and hands over what it holds"));
                listener.leaving(node);
            }
            case RunAgent.BrokeDown breakdown
            when node.coordinatorNode -> listener.coordinatorBrokeDown(breakdown.reason());
            case RunAgent.BrokeDown breakdown -> leaveOut(node, "loss", breakdown.reason());
        }
    }

    private void decide() {
        Optional.ofNullable(nodes.get(run.node().address())).ifPresent(admission::askCoordinatorNode);
        // A verdict may take a node away, and so change the next one.
        brokenLinks.nextVerdict(List.copyOf(nodes.values())).ifPresent(this::carryOut);
        admission.nextVerdict().ifPresent(this::carryOut);
    }

    private void carryOut(BrokenLinks.Verdict link) {
        leaveOut(
                link.leftOut(),
                "link",
                "The nodes " + link.other().address + " and " + link.leftOut().address
                        + " cannot reach each other. Check the firewalls between them, and the addresses that they advertise.");
        decide();
    }

    private void carryOut(Admission.Verdict verdict) {
        Node node = verdict.node();
        if (verdict.sameArithmetic()) {
            log(
                    node,
                    EventLog.info(
                            "join", "The node " + node.address + " has joined with " + node.threads + " threads"));
            listener.joined(node);
        } else {
            turnAway(
                    node,
                    "its arithmetic gives other bits than the run's own node. Install the same build of akka-gjf on both.");
        }
        decide();
    }

    private void turnAway(Node node, String reason) {
        log(node, EventLog.warning("refused", "The node " + node.address + " is turned away: " + reason));
        offers.banForGood(node.address);
        remove(node, new RunAgent.TurnAway(reason));
    }

    private void lose(String address) {
        Optional.ofNullable(nodes.get(address))
                .filter(node -> !node.coordinatorNode)
                .ifPresent(node -> {
                    log(node, EventLog.warning("loss", "The node " + address + " is lost"));
                    drop(node, new RunAgent.Dismiss());
                });
    }

    private void leaveOut(Node node, String event, String reason) {
        log(node, EventLog.warning(event, reason + " The node " + node.address + " is left out for now."));
        offers.backOff(node.address);
        drop(node, new RunAgent.LeaveOut(reason));
    }

    private void drop(Node node, RunAgent.RemoteCommand farewell) {
        boolean admitted = !admission.isCandidate(node);
        remove(node, farewell);
        if (admitted) {
            listener.lost(node);
        }
    }

    private void remove(Node node, RunAgent.RemoteCommand farewell) {
        nodes.remove(node.address);
        node.gone = true;
        run.tell(node, farewell);
    }

    private Optional<Node> byAgent(ActorRef<RunAgent.Command> agent) {
        return nodes.values().stream().filter(node -> node.agent.equals(agent)).findFirst();
    }

    private void log(Node node, Event.Builder event) {
        event.setNode(node.address);
        run.log().log(step.getAsLong() < 0 ? event : event.setStep(step.getAsLong()));
    }
}
