package akkagjf.engine.input.runfile;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.start.CompletedConfiguration;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.SphereConfiguration;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.domain.start.StageSurvey;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.protein.Calvados;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.SystemSummary;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run that is ready to start: its spec, the model of its first stage, and the starting configuration.
 *
 * @param reads the files that its input is in, as far as they have been watched
 * @param writes the names that its script is known to give to files in the output folder
 */
public record Job(RunSpec spec, Model model, Configuration configuration, Set<Path> reads, Set<String> writes)
        implements AutoCloseable {
    private Job(RunSpec spec, Model model, Configuration configuration) {
        this(spec, model, configuration, Set.of(), Set.of());
    }

    public Job withFiles(Set<Path> newReads, Set<String> newWrites) {
        return new Job(spec, model, configuration, newReads, newWrites);
    }

    /** Reads and checks everything that the settings name. */
    public static Job prepare(Settings settings, Consumer<String> warnings) {
        settings.warnings().forEach(warnings);
        return prepare(settings.checked(), settings.folder(), warnings);
    }

    /** The same for the starting configuration alone, under the forces of the first stage. No thermostat or run block is needed. */
    public static Job prepareStatic(Settings settings, Consumer<String> warnings) {
        settings.warnings().forEach(warnings);
        Config given = settings.checked();
        if (given.hasPath("stages")) {
            given = Ramps.atStart(
                    StageKeys.merged(
                            given,
                            new Section(given).sections("stages").isEmpty()
                                    ? ConfigFactory.empty()
                                    : given.getConfigList("stages").getFirst()),
                    new HashMap<>());
        }
        for (String dynamic : Stream.concat(
                        StageKeys.OWN.stream(),
                        Stream.of("run", "measure", "output", "barostat", "deform", "minimize", "velocities"))
                .toList()) {
            given = given.withoutPath(dynamic);
        }
        if (new Section(given).section("thermostat").isBlock("temperature")) {
            given = given.withValue(
                    "thermostat.temperature",
                    ConfigValueFactory.fromAnyRef(Ramps.temperatures(
                                    new Section(given).section("thermostat").section("temperature"))
                            .getFirst()));
        }
        String standIns = "run { dt = 1, steps = 0 }, thermostat.temperature = 0, " + StageKeys.TENSOR + " = true";
        Config still = builtIn("thermostat { friction = 0, damp = null, velocity = A, method = I }");
        return prepare(still.withFallback(given).withFallback(builtIn(standIns)), settings.folder(), warnings);
    }

    /** A run whose stages are decided as it goes, given the spec of the first. */
    public static Job scripted(RunSpec spec, RunSpec first, Configuration start) {
        Timeline timeline = spec.timeline(_ -> {});
        RunState sketch = timeline.open(
                RunState.Opening.first(start.system().box(), List.of(), Optional.of(first.description())), Map.of());
        return new Job(spec, timeline.at(StageSurvey.take(timeline.at(sketch, 0), InitialState.of(start)), 0), start);
    }

    /** Messages name the user's file rather than an origin that starts like an option. */
    private static Config builtIn(String keys) {
        return ConfigFactory.parseString(
                keys, com.typesafe.config.ConfigParseOptions.defaults().setOriginDescription("--set"));
    }

    private static Job prepare(Config given, Path folder, Consumer<String> warnings) {
        Config settings = CheckpointStart.withItsKeys(given, folder, warnings);
        Configuration read = SystemReader.read(BoundaryReader.root(settings), folder, warnings);
        try {
            Config numbered = Calvados.withResidues(
                    LabelledTypes.toNumbers(settings, read.extras().labels()), read);
            Configuration configuration = completed(read, numbered, warnings);
            Config whole =
                    FileCoefficients.merge(TableFiles.inline(numbered, folder, warnings), configuration, warnings);
            RunSpec spec = new RunSpec(
                    withStagesFilledIn(whole, configuration, folder, warnings),
                    configuration.system(),
                    settings.hasPath("system.file")
                                    || settings.hasPath("system.build")
                                    || settings.hasPath("system.molecules")
                            ? digest(configuration)
                            : "");
            return new Job(spec, firstModel(spec.timeline(warnings), InitialState.of(configuration)), configuration);
        } catch (RuntimeException | Error e) {
            read.close();
            throw e;
        }
    }

    private static Configuration completed(Configuration read, Config settings, Consumer<String> warnings) {
        Section root = new Section(settings);
        Section types = root.section("types");
        Map<Integer, Double> charges = new HashMap<>(Calvados.charges(root, read, warnings));
        types.keys().stream()
                .filter(name -> types.section(name).has("charge"))
                .forEach(name -> charges.put(
                        types.type(name, name, read.system().types()),
                        types.section(name).number("charge")));
        for (Section stage : root.sections("stages")) {
            for (String name : stage.section("types").keys()) {
                Section type = stage.section("types").section(name);
                Stream.of("charge", "diameter", "polydispersity", "dipole")
                        .filter(type::has)
                        .findFirst()
                        .ifPresent(key -> {
                            throw type.error(
                                    key,
                                    "holds for the whole run, and cannot be in a stage. Move it to the top level"
                                            + (key.equals("charge") ? ", and change coulomb there." : "."));
                        });
            }
        }
        return SphereConfiguration.of(
                CompletedConfiguration.of(read, charges, StageReader.depth(StageKeys.of(settings), read.system())),
                spheres(types, read.system()),
                StageReader.seed(root),
                BoundaryReader.dimension(root));
    }

    private static Map<Integer, SphereConfiguration.OfType> spheres(Section types, SystemSummary system) {
        Map<Integer, SphereConfiguration.OfType> byType = new HashMap<>();
        for (String name : types.keys()) {
            Section type = types.section(name);
            ToDoubleFunction<String> size = key -> type.has(key) ? type.positive(key) : 0;
            double spread = type.has("polydispersity") ? type.nonNegative("polydispersity") : 0;
            if (spread > 0.5 || (spread > 0 && !type.has("diameter"))) {
                throw type.error("polydispersity", "needs a diameter beside it, and can be at most 0.5. Correct it.");
            } else if (type.has("diameter") || type.has("dipole")) {
                byType.put(
                        types.type(name, name, system.types()),
                        new SphereConfiguration.OfType(
                                size.applyAsDouble("diameter"), spread, size.applyAsDouble("dipole")));
            }
        }
        return byType;
    }

    private static String digest(Configuration start) {
        StateHash hash = new StateHash();
        start.source().batches().forEachRemaining(batch -> hash.add(batch).addLinks(batch));
        return hash.finish();
    }

    private static Config withStagesFilledIn(
            Config whole, Configuration configuration, Path folder, Consumer<String> warnings) {
        if (new Section(whole).sections("stages").isEmpty()) {
            return whole;
        }
        List<Config> stages = whole.getConfigList("stages").stream()
                .map(stage ->
                        LabelledTypes.toNumbers(stage, configuration.extras().labels()))
                .map(stage -> StageKeys.POTENTIALS.stream()
                        .filter(stage::hasPath)
                        .reduce(
                                stage,
                                (sofar, kind) -> sofar.withValue(
                                        kind,
                                        TableFiles.inline(
                                                        StageKeys.merged(whole, stage)
                                                                .withOnlyPath(kind)
                                                                .withFallback(whole.withOnlyPath("units")),
                                                        folder,
                                                        warnings)
                                                .getValue(kind)),
                                (first, _) -> first))
                .toList();
        return whole.withValue("stages", StageOverrides.listOf(stages, whole));
    }

    /** It also checks the groups of each later stage, unless they depend on where the particles will then be. */
    private static Model firstModel(Timeline timeline, InitialState start) {
        Model first = timeline.at(StageSurvey.take(timeline.outline().getFirst(), start), 0);
        Set<String> known =
                first.population().groups().stream().map(Group::definition).collect(Collectors.toSet());
        for (Model later : timeline.outline().subList(1, timeline.outline().size())) {
            List<Group> groups = later.population().groups();
            if (!groups.isEmpty()
                    && groups.stream().allMatch(group -> !group.regional() || known.contains(group.definition()))) {
                Iterable<Particles> admitted = () -> StageInitializer.of(
                        first, new InitialState(start.box(), start.batches(), Optional.empty(), true));
                timeline.at(
                        StageSurvey.take(later, new InitialState(first.box(), admitted, Optional.of(first), true)),
                        later.schedule().firstStep());
            }
        }
        return first;
    }

    @Override
    public void close() {
        configuration.close();
    }
}
