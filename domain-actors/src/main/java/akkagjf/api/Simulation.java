package akkagjf.api;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.ensemble.SweepFolder;
import akkagjf.actors.store.RunFolder;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.ensemble.Rendezvous;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.sweep.plan.Request;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What to run, where its output goes, and where its cells go. Immutable: each method returns a changed copy. The keys are
 * those of a run file, and are checked when the simulation starts.
 */
public final class Simulation {
    private static final int TABLE_POINTS = 4000;

    /** Empty for a run that is resumed from its folder. */
    private final Optional<Supplier<Settings>> settings;

    private final List<String> resumeOverrides;
    private final Optional<Path> folder;
    private final Optional<Path> sharedRun;
    private final boolean overwrite;
    private final PlacementRequest request;
    private final List<ActorRef<Sample>> subscribers;

    private Simulation(
            Optional<Supplier<Settings>> settings,
            List<String> resumeOverrides,
            Optional<Path> folder,
            Optional<Path> sharedRun,
            boolean overwrite,
            PlacementRequest request,
            List<ActorRef<Sample>> subscribers) {
        this.settings = settings;
        this.resumeOverrides = resumeOverrides;
        this.folder = folder;
        this.sharedRun = sharedRun;
        this.overwrite = overwrite;
        this.request = request;
        this.subscribers = subscribers;
    }

    private static Simulation of(Optional<Supplier<Settings>> settings, Optional<Path> folder) {
        return new Simulation(
                settings,
                List.of(),
                folder,
                Optional.empty(),
                false,
                new PlacementRequest(Optional.empty(), Integer.MAX_VALUE, 1, Optional.empty()),
                List.of());
    }

    /** A simulation with no keys yet. Paths in it are relative to the working directory. */
    public static Simulation create() {
        return of(Optional.of(() -> Settings.parse("", "the simulation", Path.of(""))), Optional.empty());
    }

    /** The simulation of a run file, or of a LAMMPS script. They are told apart by their content. */
    public static Simulation load(Path runFile) {
        return of(Optional.of(() -> Scripts.load(runFile)), Optional.empty());
    }

    /** The rest of the run in an output folder, from its last checkpoint. Set {@code run.steps} to extend it. Other keys hold from there on, in a new stage. */
    public static Simulation resume(Path folder) {
        return of(Optional.empty(), Optional.of(folder));
    }

    /** Sets keys in HOCON syntax, as in {@code "thermostat { temperature = 0.7, friction = 1 }"}. */
    public Simulation set(String hocon) {
        return new Simulation(
                settings.map(before -> () -> before.get().with(hocon)),
                append(resumeOverrides, hocon),
                folder,
                sharedRun,
                overwrite,
                request,
                subscribers);
    }

    /** Sets a key to a number, boolean, string, list or map. */
    public Simulation set(String key, Object value) {
        return set(key + " = " + ConfigValueFactory.fromAnyRef(value).render(ConfigRenderOptions.concise()));
    }

    /** Adds a stage after the others, with keys as in {@code "name = quench, steps = 5000, thermostat.temperature = 0.4"}. */
    public Simulation stage(String hocon) {
        return set("stages += {\n" + hocon + "\n}");
    }

    /**
     * Takes up the work of a run that has the same system and the same first stages, in place of repeating them. The
     * result is the same to the bit. So a program can look at one run's results, and then decide on further stages.
     */
    public Simulation after(Path otherFolder) {
        if (settings.isEmpty()) {
            throw new IllegalArgumentException("A resumed run goes on from its own folder");
        }
        return new Simulation(
                settings, resumeOverrides, folder, Optional.of(otherFolder), overwrite, request, subscribers);
    }

    /**
     * Uses a pair potential of your own for all types. The function is tabulated on this node as the run starts, so other
     * nodes do not need its class, and it runs on the vector path.
     *
     * @param energy U as a smooth function of the distance, defined a little beyond both ends
     * @param shortest the distance, above zero, below which a pair stops the run
     */
    public Simulation pairPotential(DoubleUnaryOperator energy, double shortest, double cutoff) {
        if (settings.isEmpty() || !(0 < shortest && shortest < cutoff)) {
            throw new IllegalArgumentException(
                    "A pair potential needs 0 < shortest < cutoff, and cannot be given to a resumed run");
        }
        Supplier<Settings> before = settings.get();
        Supplier<Settings> after =
                () -> before.get().withPairTable(LammpsTable.sampled(blamed(energy), shortest, cutoff, TABLE_POINTS));
        return new Simulation(Optional.of(after), resumeOverrides, folder, sharedRun, overwrite, request, subscribers);
    }

    /** The output folder. A new simulation needs one. */
    public Simulation output(Path outputFolder) {
        return new Simulation(
                settings, resumeOverrides, Optional.of(outputFolder), sharedRun, overwrite, request, subscribers);
    }

    /** Whether another run in the output folder may be replaced. By default it may not. */
    public Simulation overwrite(boolean replace) {
        return new Simulation(settings, resumeOverrides, folder, sharedRun, replace, request, subscribers);
    }

    /** The cell grid, in place of an automatic one. */
    public Simulation cells(int x, int y, int z) {
        Shape shape = new Shape(positive(x), positive(y), positive(z));
        return with(
                new PlacementRequest(Optional.of(shape), request.threads(), request.minNodes(), request.onlyNode()));
    }

    /** The most threads to use on each node, out of its {@code gjf.threads}. */
    public Simulation threads(int most) {
        return with(new PlacementRequest(request.shape(), positive(most), request.minNodes(), request.onlyNode()));
    }

    /** How many nodes to wait for before the first step. */
    public Simulation minNodes(int least) {
        return with(new PlacementRequest(request.shape(), request.threads(), positive(least), request.onlyNode()));
    }

    /** Computes on the one node at {@code host:port} for as long as it is there, and otherwise on this one. */
    public Simulation onNode(String address) {
        return with(new PlacementRequest(request.shape(), request.threads(), request.minNodes(), Optional.of(address)));
    }

    /** Sends every sample, from the first on, to an actor of this JVM. */
    public Simulation subscribe(ActorRef<Sample> subscriber) {
        return new Simulation(
                settings, resumeOverrides, folder, sharedRun, overwrite, request, append(subscribers, subscriber));
    }

    PlacementRequest request() {
        return request;
    }

    List<ActorRef<Sample>> subscribers() {
        return subscribers;
    }

    /** Reads and checks the input, and then claims the folder. */
    RunFolder open(boolean clustered, Consumer<String> warnings) {
        Path path = folder();
        if (settings.isEmpty()) {
            return RunFolder.resume(path, resumeOverrides, model -> check(model, clustered), warnings);
        }
        Job job = Scripts.prepare(settings.get(), warnings);
        try {
            check(job.model(), false);
            return sharedRun.isEmpty()
                    ? RunFolder.create(path, job, overwrite)
                    : RunFolder.branch(path, job, overwrite, sharedRun.get(), warnings);
        } catch (BadInputException e) {
            job.close();
            throw e;
        }
    }

    /** The same for a sweep of it. */
    SweepFolder openFor(Request sweep) {
        if (sharedRun.isPresent()) {
            throw new BadInputException(
                    "A sweep finds for itself which stages its points share. Leave out after(...).");
        } else if (settings.isPresent()) {
            return SweepFolder.open(folder(), settings.get(), sweep, overwrite);
        } else if (!sweep.axes().isEmpty() || !sweep.listed().isEmpty() || sweep.exchangeEvery() > 0) {
            throw new BadInputException(
                    "A sweep that is resumed has the points and the exchange of its folder. To add points, start it from its own simulation again.");
        }
        return SweepFolder.resume(folder(), resumeOverrides, sweep.goal());
    }

    private Path folder() {
        return folder.orElseThrow(
                () -> new BadInputException("The simulation has no output folder. Give it one with output(path)."));
    }

    private void check(Model model, boolean mayWait) {
        if (!model.components(Rendezvous.class).isEmpty()) {
            throw new BadInputException(Rendezvous.ALONE);
        }
        request.check(model, mayWait);
    }

    /** What a user's function throws is a fault of the input, and no defect here. */
    private static DoubleUnaryOperator blamed(DoubleUnaryOperator energy) {
        return r -> {
            try {
                return energy.applyAsDouble(r);
            } catch (RuntimeException | Error e) {
                throw new BadInputException(
                        "The pair potential threw " + e + " at the distance " + Words.number(r) + ". Correct it.", e);
            }
        };
    }

    private Simulation with(PlacementRequest changed) {
        return new Simulation(settings, resumeOverrides, folder, sharedRun, overwrite, changed, subscribers);
    }

    private static int positive(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A count must be at least 1, not " + count);
        }
        return count;
    }

    static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
