package akkagjf.engine.measure.analysis;

import java.util.stream.IntStream;

/** The sets of slots that contacts have joined. Each goes by its lowest slot. */
public final class ConnectedSets {
    private final int[] lower;

    public ConnectedSets(int slots) {
        lower = IntStream.range(0, slots).toArray();
    }

    public void join(int first, int second) {
        int a = lowest(first);
        int b = lowest(second);
        lower[Math.max(a, b)] = Math.min(a, b);
    }

    public int lowest(int slot) {
        int at = slot;
        while (lower[at] != at) {
            lower[at] = lower[lower[at]];
            at = lower[at];
        }
        return at;
    }
}
