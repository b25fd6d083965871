package akkagjf.engine.spec.model;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the models of one stage from its description, and keeps the last few. Any thread may use it. */
final class Stage {

    private static final int KEPT = 4;

    private record Level(RunState.Opening opening, double share, boolean precise) {}

    final StageSpec spec;

    private final SystemSummary system;
    private final boolean ramps;
    private final boolean pairsRamp;
    private final SequencedMap<Level, Model> models = new LinkedHashMap<>();
    private final SequencedMap<Level, PairTerms> terms = new LinkedHashMap<>();

    /** The opening of the last model, and the reach that its ramps come to. */
    private Map.Entry<Optional<RunState.Opening>, Double> reach = Map.entry(Optional.empty(), 0.0);

    Stage(StageSpec spec, SystemSummary system) {
        this.spec = spec;
        this.system = system;
        ramps = !spec.ramps().isEmpty();
        pairsRamp = spec.ramps().keySet().stream().anyMatch(path -> path.startsWith("pair."));
    }

    /** How the stage opens in a box, before anybody is in a group. */
    RunState open(RunState.Opening draft, Map<String, Double> memory) {
        List<Boundary> boundaries = spec.boundaries();
        Function<Double, RunState.Opening> padded =
                distance -> draft.with(Boundary.padded(draft.box(), boundaries, distance), Kind.ofTypes(system));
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
        return StageSpec.named(
                spec.name(),
                () -> ModelBuilder.build(spec.at(share), system, RunState.of(opening, Map.of()), widest, warnings));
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
