package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.spec.model.Stages;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spec.styles.PlainValues;
import akkagjf.engine.spec.styles.Recent;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.SystemSummary;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's keys with everything that they refer to filled in: tables, coefficients from a data file, and what the
 * starting configuration consists of. Its text is what a resumed run applies its overrides to.
 *
 * @param startDigest of the particles that were read from files; empty if there are none, in checkpoint format 1, and
 *     for charged particles in format 2
 */
public record RunSpec(Config settings, SystemSummary system, String startDigest) {
    /** The block of a run whose stages are decided as it goes. Each then has a spec of its own, with one stage. */
    public static final String SCRIPT = "script";

    /** The key by which such a stage says that it is not the last, and about how many steps follow. */
    public static final String STEPS_AFTER = "steps-after";

    /** What may change when a run is resumed, since neither the trajectory nor any file's rows depend on it. */
    private static final List<String> CHANGEABLE = List.of(
            "run.steps", "output.checkpoint-every", "output.checkpoint-seconds", "output.final-data", "neighbor.skin");

    /** What a dry run has found, how a run has been resumed, and what it does for a sweep. None of it is input. */
    private static final Pattern DERIVED = Pattern.compile(
            SCRIPT + "\\.(steps|said|forces|inputs)|" + Resumption.KEY + "\\..*|" + SweepKeys.BLOCK + "\\..*");

    private static final Recent<String, RunSpec> RECENT = new Recent<>();

    public static RunSpec fromText(String text) {
        return RECENT.get(text, () -> parse(text));
    }

    private static RunSpec parse(String text) {
        Config whole = ConfigFactory.parseString(
                text,
                ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON).setOriginDescription("the stored settings"));
        Config found = whole.getConfig("inventory");
        Function<String, double[]> triple = key -> found.getDoubleList(key).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new RunSpec(
                whole.getConfig("settings"),
                new SystemSummary(
                        new Box(triple.apply("origin"), triple.apply("length")),
                        found.getStringList("types"),
                        found.getLongList("counts"),
                        found.getDoubleList("masses"),
                        found.getBoolean("linked"),
                        tally(found, "bond"),
                        tally(found, "angle"),
                        found.hasPath("history") ? found.getLong("history") : 0,
                        tally(found, "dihedral"),
                        tally(found, "improper"),
                        found.hasPath("charged")
                                ? new SystemSummary.Charges(
                                        found.getLong("charged"),
                                        found.getDouble("weakest-charge"),
                                        found.getDouble("strongest-charge"),
                                        Optional.of("net-charge")
                                                .filter(found::hasPath)
                                                .map(found::getDouble),
                                        Optional.of("squared-charges")
                                                .filter(found::hasPath)
                                                .map(found::getDouble))
                                : SystemSummary.Charges.NONE,
                        Optional.of("spheres")
                                .filter(found::hasPath)
                                .map(found::getConfig)
                                .map(own -> new SystemSummary.Spheres(
                                        own.getStringList("columns"),
                                        own.getDouble("smallest"),
                                        own.getDouble("largest"),
                                        own.getBoolean("unequal-masses")))),
                whole.hasPath("start") ? whole.getString("start") : "");
    }

    private static SystemSummary.Tally tally(Config found, String kind) {
        return found.hasPath(kind + "s")
                ? new SystemSummary.Tally(found.getLong(kind + "s"), found.getInt(kind + "-types"))
                : SystemSummary.Tally.NONE;
    }

    public boolean isScripted() {
        return settings.hasPath(SCRIPT);
    }

    /** As JSON. */
    public String toText() {
        Map<String, Object> found = new HashMap<>(Map.of(
                "origin",
                IntStream.range(0, 3).mapToObj(system.box()::origin).toList(),
                "length",
                IntStream.range(0, 3).mapToObj(system.box()::length).toList(),
                "types",
                system.types(),
                "counts",
                system.counts(),
                "masses",
                system.masses(),
                "linked",
                system.linked(),
                "charged",
                system.charges().count(),
                "weakest-charge",
                system.charges().weakest(),
                "strongest-charge",
                system.charges().strongest()));
        system.charges().net().ifPresent(net -> found.put("net-charge", net));
        system.charges().squares().ifPresent(squares -> found.put("squared-charges", squares));
        system.spheres().ifPresent(spheres -> found.put("spheres", PlainValues.of(spheres)));
        for (String kind : SystemSummary.TERMS) {
            found.put(kind + "s", system.tally(kind).count());
            found.put(kind + "-types", system.tally(kind).types());
        }
        return settings.atKey("settings")
                .withValue("inventory", ConfigValueFactory.fromMap(found))
                .withValue("start", ConfigValueFactory.fromAnyRef(startDigest))
                .withValue("inventory.history", ConfigValueFactory.fromAnyRef(system.history()))
                .root()
                .render(ConfigRenderOptions.concise());
    }

    public Timeline timeline(Consumer<String> warnings) {
        return new Stages(description(), warnings);
    }

    public SimulationSpec description() {
        return new SimulationSpec(
                system,
                StageKeys.of(settings).stream()
                        .map(keys -> StageReader.read(keys, system))
                        .toList(),
                Resumption.cut(settings));
    }

    /** Whether another run has the same system and the same stages as this one, up to a given one. */
    public boolean agreesWith(RunSpec other, int lastStage) {
        Function<RunSpec, List<Config>> keys = spec -> StageKeys.of(fromText(spec.toText()).settings).stream()
                .limit(lastStage + 1L)
                .map(stage -> stage.withoutPath(SweepKeys.BLOCK))
                .toList();
        return !isScripted() && startsLike(other) && keys.apply(this).equals(keys.apply(other));
    }

    /** In a run with stages, the length of the last one takes the place of {@code run.steps}, unless something ramps over it. */
    List<String> changeable() {
        if (isScripted() || !settings.hasPath("stages")) {
            return isScripted() ? List.of(SCRIPT + ".file", SCRIPT + ".working-folder") : CHANGEABLE;
        }
        List<Model> stages = timeline(_ -> {}).outline();
        Schedule last = stages.getLast().schedule();
        boolean extensible =
                !last.isRamped() && last.frame().dynamic() && last.relax().steps() == 0;
        return Stream.concat(
                        Stream.of("stages." + settings.getList("stages").size() + ".steps")
                                .filter(_ -> extensible),
                        CHANGEABLE.stream().skip(1))
                .toList();
    }

    /** The key that makes the run longer and changes nothing else, if there is one. */
    public Optional<String> lengthKey() {
        return changeable().stream().filter(key -> key.endsWith(".steps")).findFirst();
    }

    /** That of a script whose file has moved. */
    public RunSpec relocatedBy(List<String> overrides) {
        RunSpec next = new RunSpec(
                Hocon.resolve(Resumption.applied(settings, overrides).config()), system, startDigest);
        differences(next).filter(key -> !changeable().contains(key)).findFirst().ifPresent(key -> {
            throw new BadInputException(key + " cannot change when a script is resumed. Start a new run.");
        });
        return next;
    }

    /** The keys that make another spec another run. One that just spells out a default does not. */
    List<String> conflicts(RunSpec other) {
        List<String> keys =
                differences(other).filter(key -> !changeable().contains(key)).toList();
        return keys.isEmpty() || !Defaults.explain(keys, this, other) ? keys : List.of();
    }

    /** The overrides that turn this stored spec into that of a run file. Any other difference is refused. */
    public List<String> overridesFor(RunSpec wanted, Path folder) {
        RunSpec next = fromText(wanted.toText());
        Stream.concat(
                        conflicts(next).stream(),
                        Stream.of("the starting configuration").filter(_ -> !startsLike(next)))
                .findFirst()
                .ifPresent(what -> {
                    throw new BadInputException(folder + " holds a run that differs from this one in " + what
                            + ". Choose another folder with --out, or carry that run on as it is with: gjf resume "
                            + folder);
                });
        Config keys = StageOverrides.addressable(next.settings);
        return differences(next)
                .filter(changeable()::contains)
                .map(key -> key + " = "
                        + (keys.hasPath(key) ? keys.getValue(key).render(ConfigRenderOptions.concise()) : "null"))
                .toList();
    }

    private boolean startsLike(RunSpec other) {
        return system.isLike(other.system) && (startDigest.isEmpty() || startDigest.equals(other.startDigest));
    }

    Stream<String> differences(RunSpec other) {
        Config own = StageOverrides.addressable(settings);
        Config theirs = StageOverrides.addressable(other.settings);
        return Stream.of(own, theirs)
                .flatMap(config -> paths(config.root(), ""))
                .filter(key -> !DERIVED.matcher(key).matches())
                .distinct()
                .sorted()
                .filter(key -> !(own.hasPath(key)
                        && theirs.hasPath(key)
                        && (own.getValue(key) instanceof ConfigObject
                                || own.getValue(key).equals(theirs.getValue(key)))));
    }

    /** Those of all values, and of empty blocks, which may switch something on. */
    private static Stream<String> paths(ConfigObject block, String prefix) {
        return block.entrySet().stream()
                .filter(entry -> entry.getValue().valueType() != ConfigValueType.NULL)
                .flatMap(entry -> {
                    String path = prefix
                            + (entry.getKey().matches("[\\w-]+")
                                    ? entry.getKey()
                                    : ConfigUtil.quoteString(entry.getKey()));
                    return entry.getValue() instanceof ConfigObject inner && !inner.isEmpty()
                            ? paths(inner, path + ".")
                            : Stream.of(path);
                });
    }
}
