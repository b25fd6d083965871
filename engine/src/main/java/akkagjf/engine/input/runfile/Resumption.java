package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Schedule;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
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
            "units|seed|dimension|system(\\..*)?|(stages\\.\\d+\\.)?(types\\..*\\.charge|forcefield\\.(name|ph|residues))");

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

    /** The step at which a stage ends early, if it does. */
    static OptionalLong cut(Config settings, int stage) {
        return settings.hasPath(KEY) && settings.getInt(KEY + ".stage") == stage
                ? OptionalLong.of(settings.getLong(KEY + ".step"))
                : OptionalLong.empty();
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
        // The keys that just a stage may have are for the new one alone.
        List<String> ofStage =
                given.root().keySet().stream().filter(Keys::isForStagesAlone).toList();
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
            own = own.withValue(key.replaceFirst("stages\\.\\d+\\.", ""), valueOf(addressable, key));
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
        return spec(settings);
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
        return stages.stream()
                .mapToInt(stage -> BondedReader.depth(new Section(stage), stored.system()))
                .max()
                .orElse(0);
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
