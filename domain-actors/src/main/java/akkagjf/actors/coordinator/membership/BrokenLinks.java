package akkagjf.actors.coordinator.membership;

import akkagjf.actors.coordinator.run.Leader;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.worker.RunAgent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The links between two workers that one of them has found silent. Such a link is tried once more, which also gives the
 * coordinator time to notice if it is a whole node that has failed.
 */
final class BrokenLinks {
    /** In heartbeats. */
    private static final int GRACE = 3;

    /** The end of a broken link that has to go, and the one that stays. */
    record Verdict(Node leftOut, Node other) {}

    private record Suspicion(Node from, Node to, long due) {
        boolean joins(Node one, Node other) {
            return (from == one && to == other) || (from == other && to == one);
        }
    }

    private final Leader run;
    private final List<Suspicion> suspicions = new ArrayList<>();

    BrokenLinks(Leader run) {
        this.run = run;
    }

    void suspect(Node from, Node to) {
        if (suspicions.stream().noneMatch(each -> each.joins(from, to))) {
            suspicions.add(new Suspicion(
                    from, to, run.now() + GRACE * run.settings().heartbeat().toNanos()));
            run.tell(from, new RunAgent.Reach(List.of(to.agent)));
        }
    }

    void onReached(Node from, Node to) {
        suspicions.removeIf(each -> each.joins(from, to));
    }

    /**
     * Of a link that has stayed silent, the end that is cut off from more nodes goes, or else the one that came later.
     *
     * @param nodes in the order in which they came
     */
    Optional<Verdict> nextVerdict(List<Node> nodes) {
        suspicions.removeIf(each -> each.from.gone || each.to.gone);
        Comparator<Node> blame = Comparator.comparingLong((Node node) -> suspicions.stream()
                        .filter(each -> each.from == node || each.to == node)
                        .count())
                .thenComparingInt(nodes::indexOf);
        return suspicions.stream()
                .filter(each -> run.now() - each.due >= 0)
                .findFirst()
                .map(link -> blame.compare(link.from, link.to) > 0
                        ? new Verdict(link.from, link.to)
                        : new Verdict(link.to, link.from));
    }
}
