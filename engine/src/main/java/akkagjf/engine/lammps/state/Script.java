package akkagjf.engine.lammps.state;

import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.io.output.ScriptFiles;
import akkagjf.engine.io.output.StageSource;
import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.expr.Variables;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.EndlessScriptException;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Program;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.spi.model.Units;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that a script has said and measured so far. */
public final class Script {
    /** The work that may go by without a run, in units of about one operation on one particle. */
    private static final long MOST_WORK = 2_000_000_000L;

    private static final String SAVED = "script ";
    private static final Slot<Boolean> STEERED = Slot.flag("steered").lasting();
    private static final Slot<Long> SERIAL = Slot.whole("serial").lasting();

    public final Options options;
    public final Declarations declared = new Declarations();
    public final ScriptMemory memory = new ScriptMemory();

    public final Groups groups = new Groups();
    public final Variables variables = new Variables(this);
    public final ScriptLog log;
    public final Folders folders;
    public final Program program;

    /** By their files and keywords. */
    public final Map<List<Object>, LammpsTable> tables = new HashMap<>();

    public final Stopwatch stopwatch = new Stopwatch();

    /** Null until there is a box, and during a run that has been resumed. */
    public @Nullable Atoms atoms;

    /** The run that the last command has asked for. */
    public @Nullable RunSpan wanted;

    private long work;

    public Script(Options options, Optional<ScriptFiles> output) {
        this.options = options;
        log = new ScriptLog(this);
        folders = new Folders(options, output, log::warn);
        program = new Program(folders);
    }

    /** Drops what a fix, compute or dump has remembered. */
    public void forget(String kind, String id) {
        memory.removeAllOf(kind + " " + id);
        declared.forget(ModifyCommands.kind(kind, id)::equals);
    }

    public long step() {
        return memory.get(Slots.STEP);
    }

    public double dt() {
        return declared.setting("timestep").map(Args::positive).orElse(units().usualTimeStep());
    }

    public double time(long step) {
        return memory.get(Slots.CLOCK_TIME) + (step - memory.get(Slots.CLOCK_STEP)) * dt();
    }

    public Units units() {
        return Units.valueOf(declared.setting("units", "lj").toUpperCase(Locale.ROOT));
    }

    public int dimension() {
        return declared.setting("dimension", "3").equals("2") ? 2 : 3;
    }

    public AtomStyle atomStyle() {
        return declared.setting("atom_style")
                .flatMap(args -> AtomStyle.named(String.join(" ", args.rest())))
                .or(() -> AtomStyle.named("atomic"))
                .orElseThrow();
    }

    /** For a command that needs a box. */
    public Atoms atoms(Line line) {
        if (atoms == null) {
            throw new Args(line, 1).error("needs a box. Put create_box or read_data before it.");
        }
        spend(line.place(), 20L * atoms.count());
        return atoms;
    }

    /** Whether a measured value has steered a command, so that a dry run no longer knows what will happen. */
    public boolean isSteered() {
        return memory.get(STEERED);
    }

    /** Notes that a command depends on what a view was asked for. */
    public void steer(SystemView view) {
        if (view.needs.contains(SystemView.Need.UNKNOWN) || view.needs.contains(SystemView.Need.CLOCK)) {
            throw new UnsupportedException(
                    view.place,
                    "a command that depends on the clock, or on a value that cannot be computed here,",
                    "Use a value that can be.");
        } else if (view.isMeasured() && !isSteered()) {
            memory.set(STEERED, true);
            declared.put("steering", "", new Line(view.place, List.of("steering"), context()));
        }
    }

    public Line.Context context() {
        SystemView now = SystemView.between(this, "");
        return new Line.Context(
                memory.next(SERIAL),
                step(),
                ScriptLattice.spacing(this),
                atoms == null ? new double[3] : now.corner(0),
                atoms == null ? new double[3] : now.corner(1));
    }

    public void spend(String place, long amount) {
        work += amount;
        if (work > MOST_WORK + (atoms == null ? 0 : 5000L * atoms.count())) {
            throw new EndlessScriptException(
                    place + ": the script has gone on for too long without a run. Does a loop never end?");
        }
    }

    /** A step has been made. */
    public void refresh() {
        work = 0;
    }

    public StageSource.Memory save() {
        Map<String, Object> notes = Map.of(
                "declared", declared.rows(),
                "texts",
                        program.texts().entrySet().stream()
                                .map(text -> List.of(text.getKey(), text.getValue()))
                                .toList(),
                "position", program.position(),
                "groups", groups.rows(),
                "written", List.of(List.copyOf(folders.written), folders.directories.save()));
        return new StageSource.Memory(
                ConfigValueFactory.fromMap(notes).render(ConfigRenderOptions.concise()),
                memory.saved().entrySet().stream()
                        .collect(Collectors.toMap(entry -> SAVED + entry.getKey(), Map.Entry::getValue)));
    }

    public void restore(StageSource.Memory saved) {
        Config notes = ConfigFactory.parseString(
                saved.notes(), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
        Function<String, List<List<String>>> rows = key -> notes.getList(key).stream()
                .map(row -> row.atKey("row").getStringList("row"))
                .toList();
        declared.restore(rows.apply("declared"));
        program.restore(
                rows.apply("texts").stream().collect(Collectors.toMap(List::getFirst, List::getLast)),
                rows.apply("position"));
        groups.restore(rows.apply("groups"));
        folders.written.addAll(rows.apply("written").getFirst());
        rows.apply("written").stream().skip(1).forEach(folders.directories::restore);
        folders.begun = true;
        saved.numbers().forEach((name, values) -> {
            if (name.startsWith(SAVED)) {
                memory.restore(Map.of(name.substring(SAVED.length()), values));
            }
        });
    }
}
