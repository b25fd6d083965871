package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.protein.Calvados;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.SystemSummary;
import com.typesafe.config.Config;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the models of one stage from its keys, and keeps the last few. Any thread may use it. */
final class Stage {
    /** By default a ramp has at least this many levels, and none lasts for more than {@link #LONGEST_LEVEL} steps. */
    private static final int LEVELS = 500;

    private static final int LONGEST_LEVEL = 100;
    private static final int KEPT = 4;

    private record Level(RunState.Opening opening, double share, boolean precise) {}

    /** In a stage that brings its own spec: about how many steps follow. Empty in the last. */
    final OptionalLong stepsAfter;

    private final Config keys;
    private final SystemSummary system;
    private final String name;
    private final boolean ramps;
    private final boolean pairsRamp;
    private final SequencedMap<Level, Model> models = new LinkedHashMap<>();
    private final SequencedMap<Level, PairTerms> terms = new LinkedHashMap<>();

    /** The opening of the last model, and the reach that its ramps come to. */
    private Map.Entry<Optional<RunState.Opening>, Double> reach = Map.entry(Optional.empty(), 0.0);

    Stage(Config keys, SystemSummary system) {
        this.keys = keys;
        this.system = system;
        stepsAfter = keys.hasPath(RunSpec.STEPS_AFTER)
                ? OptionalLong.of(keys.getLong(RunSpec.STEPS_AFTER))
                : OptionalLong.empty();
        name = keys.hasPath("name") ? keys.getString("name") : "";
        ramps = !name.isEmpty() && Ramps.areIn(keys.root(), "");
        pairsRamp = ramps && keys.hasPath("pair") && Ramps.areIn(keys.getValue("pair"), "pair");
    }

    /** How the stage opens in a box, before anybody is in a group. */
    RunState open(RunState.Opening draft, Map<String, Double> memory) {
        List<Boundary> boundaries = BoundaryReader.read(BoundaryReader.root(keys));
        Function<Double, RunState.Opening> padded =
                distance -> draft.with(BoundaryReader.padded(draft.box(), boundaries, distance), Kind.ofTypes(system));
        boolean periodic = boundaries.stream().allMatch(Boundary.PERIODIC::equals);
        return RunState.of(
                periodic
                        ? padded.apply(0.0)
                        : padded.apply(level(padded.apply(0.0), 0).reach()),
                memory);
    }

    /** Reads the stage at both ends of its ramps, so that any fault in them shows. */
    Model check(RunState state, Consumer<String> warnings) {
        if (ramps) {
            read(state.opening(), 1, 0, warnings);
        }
        read(state.opening(), 0, 0, warnings);
        return at(state, state.opening().step());
    }

    Model at(RunState state, long step) {
        Model first = level(state.opening(), 0);
        double share = first.schedule().share(step);
        Model model = ramps && share > 0 ? level(state.opening(), share) : first;
        Box box = state.box();
        for (BoxChange change : model.components(BoxChange.class)) {
            box = change.at(box, share);
        }
        return model.in(state.with(box));
    }

    synchronized PairTerms termsAt(RunState state, long step) {
        double share = pairsRamp ? level(state.opening(), 0).schedule().share(step) : 0;
        return cached(
                terms,
                new Level(state.opening(), share, state.precise()),
                () -> PairTerms.of(level(state.opening(), share).in(state)));
    }

    private synchronized Model level(RunState.Opening opening, double share) {
        return cached(models, new Level(opening, share, false), () -> {
            if (ramps && !reach.getKey().equals(Optional.of(opening))) {
                reach = Map.entry(
                        Optional.of(opening),
                        Math.max(
                                read(opening, 0, 0, _ -> {}).reach(),
                                read(opening, 1, 0, _ -> {}).reach()));
            }
            return read(opening, share, reach.getValue(), _ -> {});
        });
    }

    private Model read(RunState.Opening opening, double share, double widest, Consumer<String> warnings) {
        try {
            Section root = BoundaryReader.root(Calvados.expand(ramps ? Ramps.at(keys, share) : keys, system));
            Section run = root.section("run");
            long steps = run.steps("steps", 0, 0)
                    + run.steps("equilibrate", 0, 0)
                    + run.section("relax").steps("steps", 0, 0);
            long every = ramps || root.has("deform")
                    ? root.steps("ramp-every", 1, Math.clamp(steps / LEVELS, 1, LONGEST_LEVEL))
                    : 0;
            if (every > 0 && steps == 0) {
                throw root.error("name", "has a ramp and no steps. Give it some.");
            }
            Schedule.Frame frame = new Schedule.Frame(
                    name, opening.step(), root.flag("average", true), !root.has("minimize"), every, widest);
            return ModelReader.read(root, system, frame, RunState.of(opening, Map.of()), warnings);
        } catch (BadInputException e) {
            throw name.isEmpty() ? e : new BadInputException(e.getMessage() + " (In the stage " + name + ".)", e);
        }
    }

    private static <V> V cached(SequencedMap<Level, V> cache, Level level, Supplier<V> make) {
        V known = cache.remove(level);
        V value = known != null ? known : make.get();
        cache.put(level, value);
        if (cache.size() > KEPT) {
            cache.pollFirstEntry();
        }
        return value;
    }
}
