package akkagjf.actors.ensemble;

import akkagjf.actors.wire.NodeContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Measures how long each node takes for its share of a ladder's rounds. */
final class NodePace {
    /** In balance intervals. A move costs a round or two, so it should not follow each whim of a node. */
    private static final int WINDOW = 3;

    private final NodeContext own;
    private final Map<String, Long> ofRound = new HashMap<>();
    private final Map<String, Double> seconds = new TreeMap<>();
    private long roundBegan;
    private long windowBegan;

    NodePace(NodeContext own) {
        this.own = own;
        forget();
    }

    void forget() {
        seconds.clear();
        windowBegan = own.now();
    }

    void begin() {
        ofRound.clear();
        roundBegan = own.now();
    }

    void arrived(String node) {
        ofRound.put(node, own.now() - roundBegan);
    }

    /** Ends a round, and now and then gives each node's seconds since the last time. */
    Optional<Map<String, Double>> end() {
        if (roundBegan - windowBegan >= 0) {
            ofRound.forEach((node, nanos) -> seconds.merge(node, nanos / 1e9, Double::sum));
        }
        if (own.now() - windowBegan < WINDOW * own.settings().balanceInterval().toNanos()) {
            return Optional.empty();
        }
        Map<String, Double> window = new TreeMap<>(seconds);
        forget();
        return Optional.of(window).filter(_ -> window.size() > 1);
    }
}
