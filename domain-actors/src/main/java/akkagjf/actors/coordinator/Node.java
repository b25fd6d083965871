package akkagjf.actors.coordinator;

/** A node that takes part in a run, for as long as its agent lasts. */
final class Node {
    final String address;
    final String agent;
    final int threads;
    final long heapBytes;

    /** Whether the coordinator runs here, so that the node cannot be lost alone. */
    final boolean home;

    boolean leaving;
    boolean gone;

    /** Work per nanosecond of one thread; zero until measured. */
    double speed;

    Node(String address, String agent, int threads, long heapBytes, boolean home) {
        this.address = address;
        this.agent = agent;
        this.threads = threads;
        this.heapBytes = heapBytes;
        this.home = home;
    }
}
