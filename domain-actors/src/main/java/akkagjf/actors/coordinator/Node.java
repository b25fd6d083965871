package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.engine.model.Model;

/** A node that takes part in a run, for as long as its agent lasts. */
final class Node {
    /** What a cluster's connections and a run's messages take of a worker's heap. */
    private static final double WORKER_RESERVE = 12e6;

    final String address;
    final ActorRef<RunAgent.Command> agent;
    final int threads;
    final long heapBytes;

    /** Whether the coordinator runs here, so that the node cannot be lost alone. */
    final boolean home;

    boolean leaving;
    boolean gone;

    /** Work per nanosecond of one thread; zero until measured. */
    double speed;

    Node(String address, ActorRef<RunAgent.Command> agent, int threads, long heapBytes, boolean home) {
        this.address = address;
        this.agent = agent;
        this.threads = threads;
        this.heapBytes = heapBytes;
        this.home = home;
    }

    /** The share of the particles that its heap can hold, which may be over 1. */
    double room(Model model) {
        return Math.max(0, HeapEstimate.share(model, heapBytes - (home ? 0 : WORKER_RESERVE)));
    }
}
