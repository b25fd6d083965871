package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Signal;
import akkagjf.proto.Brief;
import akkagjf.proto.Enlist;
import akkagjf.proto.Enlisted;
import akkagjf.proto.Envelope;
import akkagjf.proto.Notice;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The nodes of a run, and those that have been asked to join it. */
final class Roster {
    private record Invitation(long ticket, ActorRef<Signal> host) {}

    private final RunEnvironment run;
    private final Map<String, Invitation> invited = new HashMap<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private long tickets;

    Roster(RunEnvironment run) {
        this.run = run;
    }

    void invite(Membership.Up up) {
        boolean wanted = isHome(up.address())
                || run.wishes().onlyNode().map(up.address()::equals).orElse(true);
        if (wanted && !nodes.containsKey(up.address()) && !invited.containsKey(up.address())) {
            invited.put(up.address(), new Invitation(++tickets, up.host()));
            remind();
        }
    }

    /** Repeats the open invitations, which travel without a guarantee. */
    void remind() {
        invited.values()
                .forEach(invitation -> run.wire()
                        .sendOnce(
                                invitation.host,
                                Envelope.newBuilder()
                                        .setEnlist(Enlist.newBuilder()
                                                .setProtocolVersion(
                                                        run.node().settings().protocolVersion())
                                                .setRun(run.name())
                                                .setTicket(invitation.ticket))));
    }

    /** Briefs a new agent, and returns its node, unless the invitation has lapsed. */
    Optional<Node> admit(String agent, Enlisted enlisted) {
        Optional<Node> admitted = withdraw(enlisted.getTicket())
                .map(address -> new Node(
                        address,
                        agent,
                        Math.min(enlisted.getThreads(), run.wishes().threads()),
                        enlisted.getHeapBytes(),
                        isHome(address)));
        admitted.ifPresentOrElse(
                node -> {
                    nodes.put(node.address, node);
                    run.wire()
                            .send(
                                    agent,
                                    Envelope.newBuilder()
                                            .setBrief(Brief.newBuilder()
                                                    .setRecipe(
                                                            run.folder().recipe.toText())
                                                    .setTrace(run.node()
                                                            .settings()
                                                            .trace())));
                },
                () -> run.wire().sendOnce(run.wire().actor(agent), dismissal()));
        return admitted;
    }

    /** Closes an invitation, and returns its address. */
    Optional<String> withdraw(long ticket) {
        Optional<String> address = invited.entrySet().stream()
                .filter(entry -> entry.getValue().ticket == ticket)
                .map(Map.Entry::getKey)
                .findFirst();
        address.ifPresent(invited::remove);
        return address;
    }

    /** Takes a node off the roster, and returns it if it was on. */
    Optional<Node> remove(String address) {
        if (isHome(address)) {
            return Optional.empty();
        }
        invited.remove(address);
        Optional<Node> removed = Optional.ofNullable(nodes.remove(address));
        removed.ifPresent(node -> {
            node.gone = true;
            run.wire().send(node.agent, dismissal());
        });
        return removed;
    }

    Optional<Node> byAgent(String agent) {
        return nodes.values().stream().filter(node -> node.agent.equals(agent)).findFirst();
    }

    /** The home node first, then the others as they joined. */
    List<Node> all() {
        return nodes.values().stream()
                .sorted(Comparator.comparing(node -> !node.home))
                .toList();
    }

    /** The nodes that may be given cells. */
    List<Node> workers() {
        List<Node> willing = all().stream()
                .filter(node -> !node.leaving && (!node.home || run.homeComputes()))
                .toList();
        List<Node> chosen = willing.stream()
                .filter(node ->
                        run.wishes().onlyNode().map(node.address::equals).orElse(true))
                .toList();
        return chosen.isEmpty() ? willing : chosen;
    }

    /** Whether the run has the nodes that it needs in order to begin. */
    boolean isReady() {
        boolean awaited = run.wishes().onlyNode().filter(invited::containsKey).isPresent();
        return !awaited
                && workers().size() >= run.wishes().minNodes()
                && nodes.containsKey(run.node().address());
    }

    /** The node that keeps the copies of another's snapshots: the next one round. */
    Node buddyOf(Node node) {
        List<Node> ring =
                all().stream().filter(other -> other == node || !other.leaving).toList();
        return ring.get((ring.indexOf(node) + 1) % ring.size());
    }

    private boolean isHome(String address) {
        return address.equals(run.node().address());
    }

    private static Envelope.Builder dismissal() {
        return Envelope.newBuilder().setDismiss(Notice.getDefaultInstance());
    }
}
