package akkagjf.actors.coordinator.membership;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.coordinator.run.Leader;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.worker.RunAgent;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a newcomer must show before it gets cells: the coordinator node's arithmetic, and a link to every other node. */
final class Admission {
    private static final class Candidate {
        final Set<Node> unreached;

        @Nullable
        String proof;

        Candidate(List<Node> peers) {
            unreached = new HashSet<>(peers);
        }
    }

    /** What has been decided of a candidate. */
    record Verdict(Node node, boolean sameArithmetic) {}

    private final Leader run;
    private final Map<Node, Candidate> candidates = new LinkedHashMap<>();
    private boolean coordinatorAsked;
    private @Nullable String coordinatorProof;

    Admission(Leader run) {
        this.run = run;
    }

    /** @param peers the other nodes, less the coordinator node, whose link has just carried the newcomer's answer */
    void examine(Node newcomer, List<Node> peers, boolean midRun) {
        candidates.put(newcomer, new Candidate(peers));
        run.tell(
                newcomer,
                new RunAgent.Reach(peers.stream().map(peer -> peer.agent).toList()));
        run.tell(newcomer, new RunAgent.Prove(midRun));
    }

    /** A run on one node needs no proof, so the coordinator node is not asked until there is a candidate. */
    void askCoordinatorNode(Node coordinatorNode) {
        if (!coordinatorAsked && !candidates.isEmpty()) {
            coordinatorAsked = true;
            run.tell(coordinatorNode, new RunAgent.Prove(false));
        }
    }

    boolean isCandidate(Node node) {
        return candidates.containsKey(node);
    }

    void onProved(Node node, String proof) {
        if (node.coordinatorNode) {
            coordinatorProof = proof;
        }
        Optional.ofNullable(candidates.get(node)).ifPresent(candidate -> candidate.proof = proof);
    }

    void onReached(Node node, Node peer) {
        Optional.ofNullable(candidates.get(node)).ifPresent(candidate -> candidate.unreached.remove(peer));
    }

    /** Closes the case of a candidate that has shown all it must, or other arithmetic. */
    Optional<Verdict> nextVerdict() {
        candidates.keySet().removeIf(node -> node.gone);
        Optional<Verdict> verdict = candidates.entrySet().stream()
                .filter(entry -> coordinatorProof != null && entry.getValue().proof != null)
                .map(entry -> new Verdict(entry.getKey(), Objects.equals(coordinatorProof, entry.getValue().proof)))
                .filter(each -> !each.sameArithmetic
                        || requireNonNull(candidates.get(each.node)).unreached.stream()
                                .allMatch(peer -> peer.gone))
                .findFirst();
        verdict.ifPresent(each -> candidates.remove(each.node));
        return verdict;
    }
}
