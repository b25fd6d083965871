package akkagjf.actors.coordinator.membership;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.run.Leader;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.spec.stage.SimulationSpec;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** The hosts that are on offer, and which of them have been asked for an agent or must stay out for a while. */
final class HostOffers {
    /** The wire gives a link up in the end, and an invitation with it. */
    private static final long LIFE_NANOS = Duration.ofMinutes(10).toNanos();

    private record Invitation(long ticket, long sent) {}

    /** How often a host has been left out, and until when it now is. */
    private record Ban(int times, long until) {}

    private final Leader run;
    private final Map<String, ActorRef<NodeHost.Command>> hosts = new TreeMap<>();
    private final Map<String, Invitation> open = new HashMap<>();
    private final Map<ActorRef<NodeHost.Command>, Ban> bans = new HashMap<>();
    private final SimulationSpec spec;
    private long tickets;

    /** The one node besides the coordinator's that is wanted, if not all are. */
    Optional<String> onlyNode;

    HostOffers(Leader run, ActorRef<NodeHost.Command> coordinatorHost) {
        this.run = run;
        spec = run.description();
        hosts.put(run.node().address(), coordinatorHost);
        onlyNode = run.request().onlyNode();
    }

    /** Takes the other nodes' hosts as they now are, and returns the addresses whose host is gone. */
    List<String> offer(Map<String, ActorRef<NodeHost.Command>> offered) {
        String coordinatorNode = run.node().address();
        List<String> gone = hosts.entrySet().stream()
                .filter(host -> !host.getKey().equals(coordinatorNode)
                        && !host.getValue().equals(offered.get(host.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        gone.forEach(hosts::remove);
        gone.forEach(open::remove);
        offered.forEach(hosts::putIfAbsent);
        return gone;
    }

    boolean isWanted(String address) {
        return address.equals(run.node().address())
                || onlyNode.map(address::equals).orElse(true);
    }

    /** Invites every host that may come, and neither has an agent nor has been asked for one. */
    void send(Predicate<String> hasAgent) {
        hosts.forEach((address, host) -> {
            Invitation earlier = open.get(address);
            if (isWanted(address)
                    && !hasAgent.test(address)
                    && !isBanned(host)
                    && (earlier == null || run.now() - earlier.sent > LIFE_NANOS)) {
                open.put(address, new Invitation(++tickets, run.now()));

                run.node()
                        .wire()
                        .tell(
                                host,
                                new NodeHost.Enlist(
                                        run.name(),
                                        tickets,
                                        () -> spec,
                                        run.settings().trace(),
                                        run.agentEvents()));
            }
        });
    }

    /** The addresses of the hosts that have been asked for an agent. */
    List<String> unanswered() {
        return hosts.keySet().stream().filter(this::isOpen).toList();
    }

    List<String> banned() {
        return hosts.entrySet().stream()
                .filter(host -> isBanned(host.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean isOpen(String address) {
        return open.containsKey(address);
    }

    /** Closes an invitation, and returns its address unless it has lapsed. */
    Optional<String> accept(long ticket) {
        Optional<String> address = open.entrySet().stream()
                .filter(entry -> entry.getValue().ticket == ticket)
                .map(Map.Entry::getKey)
                .findFirst();
        address.ifPresent(open::remove);
        return address;
    }

    /** Keeps a host out for twice as long as the last time. */
    void backOff(String address) {
        ban(address, times -> run.settings().backOff(times));
    }

    void banForGood(String address) {
        ban(address, _ -> Duration.ofDays(36_500));
    }

    private void ban(String address, IntFunction<Duration> length) {
        Optional.ofNullable(hosts.get(address)).ifPresent(host -> {
            int times = bans.getOrDefault(host, new Ban(0, 0)).times;
            bans.put(host, new Ban(times + 1, run.now() + length.apply(times).toNanos()));
        });
    }

    private boolean isBanned(ActorRef<NodeHost.Command> host) {
        Ban ban = bans.get(host);
        return ban != null && run.now() - ban.until < 0;
    }
}
