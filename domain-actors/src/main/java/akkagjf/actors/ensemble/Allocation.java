package akkagjf.actors.ensemble;

import akkagjf.actors.coordinator.run.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.ToDoubleFunction;

/** Which node each run of an ensemble computes on. A node may have more runs than threads, which then take turns. */
final class Allocation {
    /** One run: a member by its name, and a seat of that. */
    record Run(String member, int seat) {}

    /** Where a member's runs begin, and with how many threads each. */
    record Grant(List<String> nodes, int threads) {}

    private record Share(Node node, int threads) {}

    /** A run moves if its node then takes under this share of the time. */
    private static final double GAIN = 0.9;

    private final SequencedMap<Run, Share> shares = new LinkedHashMap<>();

    /** Against the others in the same ladder; 1 until it is measured. */
    private final Map<Node, Double> speeds = new HashMap<>();

    int freeThreads(List<Node> nodes) {
        return nodes.stream().mapToInt(this::free).sum();
    }

    /**
     * Places a member's runs on some nodes, of which one has a free thread.
     *
     * @param waiting the runs that could start now, these among them. If there are threads to spare, each gets several
     */
    Grant place(String member, int seats, int waiting, int mostThreads, List<Node> nodes) {
        Node roomiest = Collections.max(nodes, Comparator.comparingInt(this::free));
        int threads = Math.clamp(freeThreads(nodes) / waiting, 1, Math.min(mostThreads, free(roomiest)));
        List<String> chosen = new ArrayList<>();
        for (int seat = 0; seat < seats; seat++) {
            Node node = seats == 1 ? roomiest : cheapest(nodes, threads);
            shares.put(new Run(member, seat), new Share(node, threads));
            chosen.add(node.address);
        }
        return new Grant(chosen, threads);
    }

    void release(String member) {
        shares.keySet().removeIf(run -> run.member.equals(member));
    }

    /** Takes the seconds that some nodes have needed for the same rounds. */
    void observe(Map<String, Double> seconds, List<Node> nodes) {
        List<Node> measured = nodes.stream()
                .filter(node -> seconds.getOrDefault(node.address, 0.0) > 0)
                .toList();
        ToDoubleFunction<Node> speed =
                node -> Math.max(1, (double) load(node) / node.threads) / seconds.getOrDefault(node.address, 0.0);
        double usual = measured.stream().mapToDouble(speed).average().orElse(1);
        speeds.keySet().retainAll(nodes);
        measured.forEach(node -> speeds.put(node, speed.applyAsDouble(node) / usual));
    }

    /** Moves runs off the nodes that are no longer among some, and off those with more runs than threads where that pays. Returns their new nodes. */
    Map<Run, String> rebalance(List<Node> nodes) {
        Map<Run, String> moves = new LinkedHashMap<>();
        for (boolean moved = !nodes.isEmpty(); moved; ) {
            Optional<Map.Entry<Run, Share>> next = shares.reversed().entrySet().stream()
                    .filter(entry -> !nodes.contains(entry.getValue().node)
                            || load(entry.getValue().node) > entry.getValue().node.threads)
                    .max(Comparator.comparingDouble(entry ->
                            nodes.contains(entry.getValue().node) ? cost(entry.getValue().node, 0) : Double.MAX_VALUE));
            moved = next.isPresent() && move(next.get().getKey(), next.get().getValue(), nodes, moves);
        }
        return moves;
    }

    private boolean move(Run run, Share share, List<Node> nodes, Map<Run, String> moves) {
        Node target = cheapest(nodes, share.threads);
        if (nodes.contains(share.node) && cost(target, share.threads) >= GAIN * cost(share.node, 0)) {
            return false;
        }
        shares.put(run, new Share(target, share.threads));
        moves.put(run, target.address);
        return true;
    }

    private Node cheapest(List<Node> nodes, int threads) {
        return Collections.min(nodes, Comparator.comparingDouble(node -> cost(node, threads)));
    }

    /** How long a node would take for a round with some more threads' work, as a multiple of what a run takes by itself. */
    private double cost(Node node, int more) {
        return (load(node) + more) / (node.threads * speeds.getOrDefault(node, 1.0));
    }

    private int free(Node node) {
        return Math.max(0, node.threads - load(node));
    }

    private int load(Node node) {
        return shares.values().stream()
                .filter(share -> share.node == node)
                .mapToInt(Share::threads)
                .sum();
    }
}
