package akkagjf.actors.coordinator;

import akka.actor.testkit.typed.javadsl.TestInbox;
import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.placement.Planner;
import akkagjf.actors.coordinator.run.ControllerLoop;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Wire;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.domain.balance.LoadProfile;
import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.proto.Event;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The surroundings of a coordinator's parts: inboxes for the actors, and a clock that the test sets. */
public final class Bench {
    static final String KEYS = """
            system.lattice { kind = fcc, cells = [20, 20, 20], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, equilibrate = 50, steps = 950 }
            output { thermo-every = 10, checkpoint-every = 500, trajectory.every = 200 }
            """;
    static final NodeSettings SETTINGS = NodeSettings.of(ConfigFactory.load());

    final TestInbox<OutputWriter.Command> writer = TestInbox.create();
    public final Map<Node, TestInbox<RunAgent.Command>> agents = new HashMap<>();
    public final List<Event> log = new ArrayList<>();
    public final RunEnvironment run;
    public long now;

    public Bench() {
        this(new PlacementRequest(Optional.empty(), 64, 1, Optional.empty()));
    }

    public Bench(PlacementRequest request) {
        RunOrigin origin = origin();
        run = new RunEnvironment(
                "run",
                new NodeContext("home", SETTINGS, Wire.LOCAL, () -> now, 1L << 30),
                origin,
                new ControllerLoop(origin.timeline(), origin.model().state()),
                request,
                true,
                Optional.empty(),
                writer.getRef(),
                TestInbox.<RunAgent.Event>create().getRef(),
                TestInbox.<CellActor.Event>create().getRef(),
                new EventLog("run", "home", log::add));
    }

    static RunOrigin origin() {
        Job job = Job.prepare(Settings.parse(KEYS, "test", Path.of("")), _ -> {});
        return new RunOrigin(
                Path.of("out"), job.spec(), job.spec().timeline(_ -> {}), job.model(), Optional.empty(), false);
    }

    public Node node(String address, int threads) {
        return node(address, threads, 1L << 30);
    }

    public Node node(String address, int threads, long heapBytes) {
        TestInbox<RunAgent.Command> agent = TestInbox.create(address);
        Node node = new Node(address, agent.getRef(), threads, heapBytes, address.equals("home"));
        agents.put(node, agent);
        return node;
    }

    public Placement place(Node... nodes) {
        return new Planner(run).place(List.of(nodes), new LoadProfile());
    }

    /** A report of steps in which the cell was busy for a time. */
    public static CellActor.Report report(int cell, long steps, int particles, double busySeconds) {
        long[] nanos = new long[Costs.Phase.values().length];
        nanos[0] = (long) (busySeconds * 1e9);
        return new CellActor.Report(
                cell, particles, new Costs.Tally(steps, nanos, steps * particles, 0, 0, 0, 0), new int[0]);
    }
}
