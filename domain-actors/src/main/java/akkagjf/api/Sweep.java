package akkagjf.api;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.ensemble.SweepFolder;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.sweep.plan.Goal;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.Request;
import akkagjf.engine.sweep.plan.VariedKey;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Many runs of one simulation that differ in a few keys. Immutable: each method returns a changed copy.
 *
 * {@snippet :
 * Sweep sweep = Sweep.of(Simulation.load(Path.of("liquid.conf")).output(Path.of("out")))
 *         .vary("thermostat.temperature", 1.0, 1.1, 1.2)
 *         .vary("seed", 1, 2)
 *         .exchangeEvery(500);
 * Gjf.get(system).start(sweep).result().thenAccept(result -> System.out.println(result.points()));
 * }
 *
 * <p>A folder that holds a part of the sweep is carried on with, and just what is new is run.
 */
public final class Sweep {
    private final Simulation base;
    private final List<UnaryOperator<Request>> changes;
    private final List<ActorRef<PointReport>> subscribers;

    private Sweep(Simulation base, List<UnaryOperator<Request>> changes, List<ActorRef<PointReport>> subscribers) {
        this.base = base;
        this.changes = changes;
        this.subscribers = subscribers;
    }

    /** The simulation gives the keys, the output folder and the placement. With {@link Simulation#resume} it is the rest of the sweep in a folder. */
    public static Sweep of(Simulation base) {
        return new Sweep(base, List.of(), List.of());
    }

    /** Runs each value of a key with every combination of the others'. A value's text is HOCON. For a script, a plain name is that of a variable. */
    public Sweep vary(String key, Object... values) {
        List<String> texts = Stream.of(values).map(String::valueOf).toList();
        return with(old -> new Request(
                Simulation.append(old.axes(), VariedKey.of(key, texts)),
                old.labels(),
                old.listed(),
                old.goal(),
                old.exchangeEvery()));
    }

    /**
     * Adds one point with keys of its own, in the place of varying any. Such points swap no replicas, and have no free energies.
     *
     * @param labels what the tables show of it, under the same names as for the other points
     */
    public Sweep point(SequencedMap<String, String> labels, String... hocon) {
        List<String> names = List.copyOf(labels.keySet());
        Point point = Point.of(List.copyOf(labels.values()), List.of(hocon));
        return with(old -> {
            if (names.isEmpty() || (!old.listed().isEmpty() && !old.labels().equals(names))) {
                throw new BadInputException(
                        "A point has the labels " + names + ". Give all points the same ones, and at least one.");
            }
            return new Request(
                    old.axes(), names, Simulation.append(old.listed(), point), old.goal(), old.exchangeEvery());
        });
    }

    /** Lengthens each point until a result, named by its path in {@code summary.json}, has a standard error. */
    public Sweep until(String result, double stderr) {
        return withGoal(goal -> goal.with(result, stderr));
    }

    /** The most steps that {@link #until} gives a point. By default that is a hundred times its own. */
    public Sweep maxSteps(long most) {
        long steps = positive(most);
        return withGoal(goal -> new Goal(goal.errors(), steps));
    }

    /** Has neighbours in the temperature, the pressure, a spring or the forces try to swap their replicas after so many steps. */
    public Sweep exchangeEvery(long steps) {
        long every = positive(steps);
        return with(old -> new Request(old.axes(), old.labels(), old.listed(), old.goal(), every));
    }

    /** Sends each point to an actor of this JVM as it ends. It has no free energy yet. */
    public Sweep subscribe(ActorRef<PointReport> subscriber) {
        return new Sweep(base, changes, Simulation.append(subscribers, subscriber));
    }

    PlacementRequest placement() {
        return base.request();
    }

    List<ActorRef<PointReport>> subscribers() {
        return subscribers;
    }

    /** Reads and checks the input, and then claims the folder. */
    SweepFolder open() {
        Request request = Request.EMPTY;
        for (UnaryOperator<Request> change : changes) {
            request = change.apply(request);
        }
        return base.openFor(request);
    }

    private Sweep withGoal(UnaryOperator<Goal> change) {
        return with(old ->
                new Request(old.axes(), old.labels(), old.listed(), change.apply(old.goal()), old.exchangeEvery()));
    }

    private Sweep with(UnaryOperator<Request> change) {
        return new Sweep(base, Simulation.append(changes, change), subscribers);
    }

    private static long positive(long steps) {
        if (steps < 1 || steps > Key.MAX_STEPS) {
            throw new IllegalArgumentException(
                    "A number of steps must be from 1 to " + Key.MAX_STEPS + ", not " + steps);
        }
        return steps;
    }
}
