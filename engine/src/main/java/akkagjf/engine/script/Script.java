package akkagjf.engine.script;

import akkagjf.engine.formats.LammpsTable;
import akkagjf.engine.model.Units;
import akkagjf.engine.output.Director;
import akkagjf.engine.output.ScriptFiles;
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
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that a script has said and measured so far. */
final class Script {
    /** The work that may go by without a run, in units of about one operation on one particle. */
    private static final long MOST_WORK = 2_000_000_000L;

    private static final String SAVED = "script ";
    /** The names in {@link #memory} that outlast {@code clear} start with this. */
    static final String LASTING = "lasting ";

    final Options options;
    final Declarations declared = new Declarations();
    /** What fixes, computes and the rest remember, by name. An array is replaced and never changed, as checkpoints share it. */
    final NavigableMap<String, double[]> memory = new TreeMap<>();

    final Groups groups = new Groups();
    final Variables variables = new Variables(this);
    final Remarks remarks;
    final Folders folders;
    final Program program;

    /** By their files and keywords. */
    final Map<List<Object>, LammpsTable> tables = new HashMap<>();

    final Stopwatch stopwatch = new Stopwatch();

    /** Null until there is a box, and during a run that has been resumed. */
    @Nullable
    Atoms atoms;

    /** The run that the last command has asked for. */
    @Nullable
    Span wanted;

    private long work;

    Script(Options options, Optional<ScriptFiles> output) {
        this.options = options;
        remarks = new Remarks(this);
        folders = new Folders(options, output, remarks::warn);
        program = new Program(folders);
    }

    double number(String name) {
        return memory.containsKey(name) ? memory.get(name)[0] : 0;
    }

    double[] numbers(String name) {
        return memory.getOrDefault(name, new double[0]);
    }

    void remember(String name, double... values) {
        memory.put(name, values);
    }

    /** Adds one to a number, and returns what it was. */
    long count(String name) {
        long before = (long) number(name);
        remember(name, before + 1.0);
        return before;
    }

    /** Drops what a fix, compute or dump has remembered. */
    void forget(String kind, String id) {
        memory.keySet().removeIf(name -> name.startsWith(kind + " " + id + " "));
        declared.forget(Modify.kind(kind, id)::equals);
    }

    long step() {
        return (long) number("step");
    }

    double dt() {
        return declared.setting("timestep").map(Args::positive).orElse(units().usualTimeStep());
    }

    double time(long step) {
        return number("time") + (step - number("time step")) * dt();
    }

    Units units() {
        return Units.valueOf(declared.setting("units", "lj").toUpperCase(Locale.ROOT));
    }

    int dimension() {
        return declared.setting("dimension", "3").equals("2") ? 2 : 3;
    }

    String atomStyle() {
        return declared.setting("atom_style", "atomic");
    }

    /** For a command that needs a box. */
    Atoms atoms(Line line) {
        if (atoms == null) {
            throw new Args(line, 1).error("needs a box. Put create_box or read_data before it.");
        }
        spend(line.place(), 20L * atoms.count());
        return atoms;
    }

    /** Whether a measured value has steered a command, so that a rehearsal no longer knows what will happen. */
    boolean isSteered() {
        return number(LASTING + "steered") > 0;
    }

    /** Notes that a command depends on what a view was asked for. */
    void steer(View view) {
        if (view.needs.contains(View.Need.UNKNOWN) || view.needs.contains(View.Need.CLOCK)) {
            throw new Unsupported(
                    view.place,
                    "a command that depends on the clock, or on a value that cannot be computed here,",
                    "Use a value that can be.");
        } else if (view.isMeasured() && !isSteered()) {
            remember(LASTING + "steered", 1);
            declared.put("steering", "", new Line(view.place, List.of("steering"), context()));
        }
    }

    Line.Context context() {
        View now = View.between(this, "");
        return new Line.Context(
                count(LASTING + "serial"),
                step(),
                Crystal.spacing(this),
                atoms == null ? new double[3] : now.corner(0),
                atoms == null ? new double[3] : now.corner(1));
    }

    void spend(String place, long amount) {
        work += amount;
        if (work > MOST_WORK + (atoms == null ? 0 : 5000L * atoms.count())) {
            throw new Endless(place + ": the script has gone on for too long without a run. Does a loop never end?");
        }
    }

    /** A step has been made. */
    void refresh() {
        work = 0;
    }

    Director.Memory save() {
        Map<String, Object> notes = Map.of(
                "declared", declared.rows(),
                "texts",
                        program.texts().entrySet().stream()
                                .map(text -> List.of(text.getKey(), text.getValue()))
                                .toList(),
                "position", program.position(),
                "groups", groups.rows(),
                "written", List.of(List.copyOf(folders.written)));
        return new Director.Memory(
                ConfigValueFactory.fromMap(notes).render(ConfigRenderOptions.concise()),
                memory.entrySet().stream()
                        .collect(Collectors.toMap(entry -> SAVED + entry.getKey(), Map.Entry::getValue)));
    }

    void restore(Director.Memory saved) {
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
        folders.begun = true;
        saved.numbers().forEach((name, values) -> {
            if (name.startsWith(SAVED)) {
                memory.put(name.substring(SAVED.length()), values);
            }
        });
    }
}
