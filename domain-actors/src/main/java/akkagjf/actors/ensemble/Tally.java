package akkagjf.actors.ensemble;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** How many points' work is done. Any thread may add to it. */
final class Tally {
    private final DoubleConsumer listener;

    /** The share that each running point has made. */
    private final Map<String, Double> shares = new HashMap<>();

    private int finished;

    Tally(int finished, DoubleConsumer listener) {
        this.finished = finished;
        this.listener = listener;
        listener.accept(finished);
    }

    synchronized void update(String point, double share) {
        shares.put(point, share);
        publish();
    }

    synchronized void finish(String point) {
        shares.remove(point);
        finished++;
        publish();
    }

    private void publish() {
        listener.accept(finished
                + shares.values().stream().mapToDouble(Double::doubleValue).sum());
    }
}
