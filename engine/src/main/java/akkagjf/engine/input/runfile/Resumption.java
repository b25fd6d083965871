package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spec.stage.Criteria;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Schedule;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run that goes on from a checkpoint with other keys. The stage that it was in ends there, and a new one has the steps
 * that were left. The spec's block {@value #KEY} says so:
 *
 * <pre>
 *   stage, step   where the last stage before the change ends
 *   past          the keys of each stage up to that one, as they were
 *   next          the place, among the user's stages, of the one that the new stage is the rest of
 *   done          its steps that have been made
 *   own           the keys that the new stage has besides
 * </pre>
 */
public final class Resumption {
    public static final String KEY = "resumed";

    /** They have made the particles, or number the noise. */
    private static final Pattern FIXED = Pattern.compile(
            "units|seed|dimension|system(\\..*)?|(stages\\.\\d+\\.)?(types\\..*\\.(charge|diameter|polydispersity|dipole)|forcefield\\.(name|ph|residues))");

    private static final List<String> PHASES =
            List.of("run.relax.steps", "run.melt.steps", "run.equilibrate", "run.steps");

    private final RunSpec stored;
    private final Model model;
    private final long step;
    private final Path folder;
    private final List<Config> past;

    /** Which of the user's stages the run is in, how many of its steps are made, and the keys that it has besides. */
    private int place;

    private long done;
    private Config own = ConfigFactory.empty();

    private Resumption(RunSpec stored, RunState state, long step, Path folder) {
        this.stored = stored;
        this.step = step;
        this.folder = folder;
        model = stored.timeline(_ -> {}).at(state, step);
        past = StageKeys.of(stored.settings()).subList(0, state.stage() + 1);
        place = state.stage();
        done = step - state.opening().step();
        if (stored.settings().hasPath(KEY)) {
            Config before = stored.settings().getConfig(KEY);
            int later = state.stage() - before.getInt("stage") - 1;
            place = before.getInt("next") + later;
            done += later == 0 ? before.getLong("done") : 0;
            own = later == 0 ? before.getConfig("own") : own;
        }
    }

    /** The spec that some overrides make of that of a run file's checkpoint. A change of its length alone needs no new stage. */
    public static RunSpec of(RunSpec stored, List<String> overrides, RunState state, long step, Path folder) {
        return overrides.isEmpty() ? stored : new Resumption(stored, state, step, folder).with(overrides);
    }

    /** What some overrides say, but for the stages that they name. */
    public static Config keysOf(List<String> overrides) {
        return Hocon.resolve(applied(ConfigFactory.empty(), overrides)
                .config()
                .root()
                .withoutKey("stages")
                .withoutKey(StageOverrides.PENDING)
                .toConfig());
    }

    /** Some keys with a note that a stage ends at a step. */
    public static Config cutAt(Config settings, RunState state, long step) {
        return settings.withValue(KEY, ConfigValueFactory.fromMap(Map.of("stage", state.stage(), "step", step)));
    }

    /** Where a stage ends early, if one does. */
    static Optional<SimulationSpec.Cut> cut(Config settings) {
        return settings.hasPath(KEY)
                ? Optional.of(new SimulationSpec.Cut(settings.getInt(KEY + ".stage"), settings.getLong(KEY + ".step")))
                : Optional.empty();
    }

    static Settings applied(Config settings, List<String> overrides) {
        Settings changed = new Settings(settings, Path.of(""), List.of());
        for (String override : overrides) {
            changed = changed.with(override);
        }
        return changed;
    }

    /** The keys of each stage of a run that has been resumed so. */
    static List<Config> stages(Config settings) {
        Config note = settings.getConfig(KEY);
        Config top = settings.withoutPath(KEY);
        int next = note.getInt("next");
        List<Config> given = StageKeys.of(top);
        List<Config> stages = new ArrayList<>(note.getConfigList("past"));
        boolean tensor = stages.getLast().getBoolean(StageKeys.TENSOR);
        List<Config> coming = Stream.concat(
                        Stream.of(rest(top, given.get(next), next, note.getLong("done"), note.getConfig("own"))),
                        given.stream().skip(next + 1L))
                .toList();
        stages.addAll(StageKeys.withTensor(coming, tensor));
        return stages;
    }

    /** What is left of a stage after so many steps. */
    private static Config rest(Config top, Config whole, int place, long done, Config own) {
        boolean staged = top.hasPath("stages");
        Config keys = top.withoutPath("run.steps").withoutPath("thermostat.ramp");
        long skipped = done;
        long steps = 0;
        for (String phase : PHASES) {
            long length = whole.hasPath(phase) ? lengthOf(whole, phase) : 0;
            long left = Math.max(0, length - skipped);
            skipped -= length - left;
            if (staged || phase.equals(PHASES.getLast())) {
                steps += left;
            } else if (length > 0) {
                keys = keys.withValue(phase, ConfigValueFactory.fromAnyRef(left));
            }
        }
        if (skipped > 0) {
            throw new BadInputException("The run has already made " + skipped + " steps more than that. Raise "
                    + (staged ? "the stage's steps." : "run.steps."));
        }
        Config block = Settings.overridden(staged ? top.getConfigList("stages").get(place) : ConfigFactory.empty(), own)
                .withValue("steps", ConfigValueFactory.fromAnyRef(steps));
        Config stage = StageKeys.completed(StageKeys.merged(keys, block), new Section(block), block);
        if (!top.hasPath("thermostat.ramp") || own.hasPath("thermostat.temperature")) {
            return stage;
        }
        // Its steps count from the very start.
        long start = PHASES.stream()
                .limit(3)
                .filter(whole::hasPath)
                .mapToLong(phase -> lengthOf(whole, phase))
                .sum();
        return stage.withValue(
                "thermostat.ramp",
                top.getConfig("thermostat.ramp")
                        .withFallback(ConfigFactory.parseMap(Map.of("start", start)))
                        .root());
    }

    private static long lengthOf(Config keys, String path) {
        int dot = path.lastIndexOf('.');
        return new Section(keys.getConfig(path.substring(0, dot))).steps(path.substring(dot + 1), 0, 0);
    }

    private RunSpec with(List<String> overrides) {
        Config given = keysOf(overrides);
        // The keys that just a stage may have, and those of a block that just this stage has, are for the new one
        // alone.
        List<String> ofStage = Stream.concat(
                        given.root().keySet().stream().filter(Keys::isForStagesAlone),
                        blocksOf(given)
                                .filter(block -> past.getLast().hasPath(block)
                                        && !stored.settings().hasPath(block)))
                .toList();
        Settings changed = applied(stored.settings().withoutPath(KEY), overrides);
        Config top = new Settings(
                        ofStage.stream().reduce(changed.config(), Config::withoutPath, (first, _) -> first),
                        Path.of(""),
                        List.of())
                .checked();
        RunSpec longer = spec(
                stored.settings().hasPath(KEY)
                        ? top.withValue(KEY, stored.settings().getValue(KEY))
                        : top);
        Config current = past.getLast();
        boolean overruled = given.entrySet().stream()
                .anyMatch(entry -> !stored.changeable().contains(entry.getKey())
                        && !entry.getValue().equals(valueOf(current, entry.getKey()))
                        && current.hasPath(entry.getKey()));
        List<String> keys = stored.differences(longer).toList();
        if (ofStage.isEmpty() && !overruled && (stored.changeable().containsAll(keys) || isSpeltOut(longer))) {
            return longer;
        }
        keys.stream()
                .filter(key -> FIXED.matcher(key).matches() || stageOf(key) < place)
                .findFirst()
                .ifPresent(this::refuse);
        return inNewStage(top, given, keys);
    }

    /** The paths of those blocks among some keys that switch something on. */
    private static Stream<String> blocksOf(Config keys) {
        Section root = new Section(keys);
        return Stream.concat(
                Stream.of("barostat", "external", "coulomb").filter(root::has),
                Stream.of("groups", "walls", "fields")
                        .flatMap(kind ->
                                root.section(kind).keys().stream().map(name -> ConfigUtil.joinPath(kind, name))));
    }

    /** A group without criteria holds every particle, which is not what is meant by the name of another stage's. */
    private void checkGroups(Config settings, Config overrides) {
        List<Config> stages = StageKeys.of(settings);
        for (String name : new Section(overrides).section("groups").keys()) {
            String path = ConfigUtil.joinPath("groups", name);
            Predicate<Config> selects =
                    stage -> Criteria.NAMES.stream().anyMatch(key -> stage.hasPath(path + "." + key));
            Optional<Config> owner = stages.stream().filter(selects).findFirst();
            if (owner.isPresent()
                    && stages.stream()
                            .skip(past.size())
                            .anyMatch(stage -> stage.hasPath(path) && !selects.test(stage))) {
                throw new BadInputException("The group " + Words.quoted(name) + " belongs to the stage "
                        + owner.get().getString("name")
                        + ", and would hold every particle in the others. Set stages."
                        + owner.get().getString("name") + "." + path
                        + ", or say which particles it holds.");
            }
        }
    }

    private boolean isSpeltOut(RunSpec other) {
        try {
            return stored.conflicts(other).isEmpty();
        } catch (BadInputException _) {
            // The keys do not fit the stages that are past, which will not get them.
            return false;
        }
    }

    private RunSpec inNewStage(Config given, Config overrides, List<String> changed) {
        Config top = withTables(given, overrides);
        boolean staged = top.hasPath("stages");
        List<Config> stages = StageKeys.of(top);
        long length = PHASES.stream()
                .filter(stages.get(place)::hasPath)
                .mapToLong(phase -> lengthOf(stages.get(place), phase))
                .sum();
        boolean over = done == length || model.state().phase() == RunState.Phase.ENDED;
        if (over && place == stages.size() - 1) {
            throw new BadInputException("The run in " + folder
                    + " has no steps left, so other keys would change nothing. Give it more as well, as with --set "
                    + (staged ? "stages." + (place + 1) : "run") + ".steps="
                    + (stages.get(place).getLong("run.steps") + 1000) + ".");
        } else if (over) {
            place++;
            done = 0;
            own = ConfigFactory.parseMap(Map.of("name", stages.get(place).getString("name")));
        } else {
            own = remaining().withFallback(own).withValue("name", ConfigValueFactory.fromAnyRef(newName(stages)));
        }
        Config addressable = StageOverrides.addressable(top);
        for (String key : changed.stream()
                .filter(key -> stageOf(key) == place && !key.endsWith(".steps"))
                .toList()) {
            String whole = outermostValue(addressable, key);
            own = own.withValue(whole.replaceFirst("stages\\.\\d+\\.", ""), valueOf(addressable, whole));
        }

        Config wanted = withTables(StageKeys.merged(past.getLast(), overrides), overrides);
        for (String key : overrides.root().keySet()) {
            own = key.equals("run")
                    ? own
                    : Settings.overridden(
                            own,
                            (namesTable(overrides, key) ? wanted : overrides)
                                    .root()
                                    .withOnlyKey(key)
                                    .toConfig());
        }
        own = overrides.hasPath("run.dt") ? own.withValue("dt", overrides.getValue("run.dt")) : own;
        // A ramp by steps stays at the top level, where it starts from the temperature there.
        own = overrides.hasPath("thermostat.ramp")
                ? own.withoutPath("thermostat.ramp").withoutPath("thermostat.temperature")
                : own;
        new Settings(ConfigValueFactory.fromIterable(List.of(own.root())).atKey("stages"), Path.of(""), List.of())
                .checked();
        Config settings = cutAt(top, model.state(), step)
                .withValue(
                        KEY + ".past",
                        ConfigValueFactory.fromIterable(
                                past.stream().map(Config::root).toList()))
                .withValue(KEY + ".next", ConfigValueFactory.fromAnyRef(place))
                .withValue(KEY + ".done", ConfigValueFactory.fromAnyRef(done))
                .withValue(KEY + ".own", own.root());
        if (depth(StageKeys.of(settings)) > Math.max(1, depth(StageKeys.of(stored.settings())))) {
            refuse("special, as far as it weights pairs that had no weight,");
        }
        checkGroups(settings, overrides);
        return spec(settings);
    }

    /** The path of a stage's key, or of the block around it that has been removed or has become a plain value, as a ramp may. */
    private static String outermostValue(Config keys, String key) {
        List<String> parts = ConfigUtil.splitPath(key);
        return IntStream.range(3, parts.size())
                .mapToObj(length -> ConfigUtil.joinPath(parts.subList(0, length)))
                .filter(path -> !(valueOf(keys, path) instanceof ConfigObject))
                .findFirst()
                .orElse(key);
    }

    /** The keys that have the stage go on where it is: its ramps from their present values, and nothing that it began with. */
    private Config remaining() {
        Schedule schedule = model.schedule();
        long made = step - schedule.firstStep();
        Config keys = past.getLast();
        Config left = schedule.frame().name().isEmpty() || made == 0
                ? ConfigFactory.empty()
                : Ramps.after(keys, (double) made / (schedule.lastStep() - schedule.firstStep()));
        if (keys.hasPath("barostat.tune")) {
            left = left.withValue(
                    "barostat.tune",
                    ConfigValueFactory.fromAnyRef(Math.max(0, lengthOf(keys, "barostat.tune") - made)));
        }
        return left.withValue("velocities", ConfigValueFactory.fromAnyRef(null));
    }

    private String newName(List<Config> stages) {
        Config whole = stages.get(place);
        String base = !whole.hasPath("name") ? "resumed" : whole.getString("name") + "-resumed";
        Set<String> taken = Stream.concat(past.stream(), stages.stream())
                .filter(stage -> stage.hasPath("name"))
                .map(stage -> stage.getString("name"))
                .collect(Collectors.toSet());
        return IntStream.iterate(1, nth -> nth + 1)
                .mapToObj(nth -> nth == 1 ? base : base + "-" + nth)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** Reads the tables that some overrides name, from the working folder. The others are in the keys already. */
    private static Config withTables(Config keys, Config overrides) {
        Config result = keys;
        for (String kind : StageKeys.POTENTIALS.stream()
                .filter(kind -> namesTable(overrides, kind))
                .toList()) {
            result = result.withValue(
                    kind,
                    TableFiles.inline(
                                    keys.withOnlyPath(kind).withFallback(keys.withOnlyPath("units")),
                                    Path.of(""),
                                    _ -> {})
                            .getValue(kind));
        }
        return result;
    }

    private static boolean namesTable(Config overrides, String kind) {
        return StageKeys.POTENTIALS.contains(kind)
                && overrides.hasPath(kind)
                && overrides
                        .getValue(kind)
                        .render(ConfigRenderOptions.concise())
                        .matches("(?s).*\"(file|keyword)\":.*");
    }

    private int depth(List<Config> stages) {
        return StageReader.depth(stages, stored.system());
    }

    /** The place of the stage that a key is in, or one beyond all. */
    private static int stageOf(String key) {
        return key.startsWith("stages.") ? Integer.parseInt(key.split("\\.", -1)[1]) - 1 : Integer.MAX_VALUE;
    }

    private static ConfigValue valueOf(Config keys, String path) {
        return keys.hasPath(path) ? keys.getValue(path) : ConfigValueFactory.fromAnyRef(null);
    }

    private void refuse(String key) {
        throw new BadInputException(key
                + " cannot change when a run is resumed: it holds for the whole run, or for steps that are made."
                + " Start a new run from this one's state, with system.file = "
                + ConfigUtil.quoteString(folder.resolve("checkpoint.gjf").toString()) + ".");
    }

    private RunSpec spec(Config settings) {
        return new RunSpec(settings, stored.system(), stored.startDigest());
    }
}
