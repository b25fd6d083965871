package akkagjf.engine.lammps.output;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.lammps.fixes.AdaptFix;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Lexer;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.measure.observable.Steps;
import akkagjf.engine.spec.stage.Criteria;
import akkagjf.engine.spi.model.SystemSummary;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** Restart files. One of those is a data file whose comments hold the commands that go with it. */
public final class Restarts {
    private static final Slot<Boolean> NOT_RESTORED = Slot.flag("lost");

    private static final String BEFORE = "#before ";
    private static final String AFTER = "#after ";
    private static final String LOST = "#lost ";
    private static final byte[] BINARY = "LammpS RestartT".getBytes(StandardCharsets.US_ASCII);
    private static final int RANGES_ON_A_LINE = 500;

    /** One process writes each file whole. */
    private static final Keywords PERIODIC = new Keywords("fileper WHOLE, nfile WHOLE");

    private static final Keywords WRITE = PERIODIC.and("noinit");

    /** Atoms are always put into the box. */
    private static final Keywords READ = new Keywords("remap, noremap");

    private Restarts() {}

    /** The command {@code restart}. */
    public static void define(Script script, Args args) {
        if (args.take("0")) {
            script.declared.forget("restart"::equals);
            return;
        }
        periodic(script, args.whole());
        // As in LAMMPS, a series of files and a pair that take turns do not replace each other.
        boolean takeTurns = new Args(args.line, 3).expect(PERIODIC).has();
        if (takeTurns) {
            script.memory.remove(Slots.RESTART_FILES);
        }
        script.declared.put("restart", takeTurns ? "pair" : "", args.line);
    }

    public static void write(Script script, Args args) {
        String name = args.word().replace("*", Long.toString(script.step()));
        Atoms atoms = script.atoms(args.line);
        if (!args.expect(WRITE).has("noinit")) {
            Boundaries.wrap(script);
        }
        args.end();
        WriteData.write(script, name, args.line, content(SystemView.between(script, args.line.place()), atoms));
    }

    static Reporter periodic(Script script, Line line) {
        Args args = new Args(line, 1).expect(PERIODIC);
        Every every = Every.of(args);
        List<String> names = Stream.concat(
                        Stream.of(args.word()),
                        Stream.of("").filter(_ -> args.has()).map(_ -> args.word()))
                .toList();
        args.end();
        names.forEach(name -> script.folders.target(name, line.place()));
        return new Reporter(line, span -> every.steps(script, span), view -> {
            Atoms atoms = view.places();
            if (!view.probing && view.step > view.span().first()) {
                String name = names.size() > 1
                        ? names.get((int) (script.memory.next(Slots.RESTART_FILES) % 2))
                        : names.getFirst().contains("*") ? names.getFirst() : names.getFirst() + ".*";
                WriteData.write(script, name.replace("*", Long.toString(view.step)), line, content(view, atoms));
            }
        });
    }

    /** Has a dry run write what a run would have: its last files, with the atoms as they now are. */
    public static void pretend(Script script, RunSpan span) {
        for (Reporter reporter : Reporter.restarts(script, span).toList()) {
            Steps due = reporter.steps().apply(span);
            long from = Math.max(
                    span.first(), span.last() - 1000 * (due.next(due.next(span.first())) - due.next(span.first())));
            for (long step = due.next(from); step <= span.last(); step = due.next(step)) {
                reporter.report()
                        .accept(SystemView.ahead(script, reporter.line().place(), step, false));
            }
        }
    }

    public static void read(Script script, Args args) {
        String name = args.word();
        args.expect(READ).end();
        Path file = script.folders.readable(name, args.line.place());
        if (Arrays.equals(BINARY, Uncheck.get(() -> {
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(BINARY.length);
            }
        }))) {
            throw args.unsupported(
                    "a binary file of LAMMPS",
                    "Convert it with: lmp -restart2data " + Lexer.quoted(name) + " converted.data, and use read_data.");
        }
        List<String> comments = new ArrayList<>();
        try (TextFile text = TextFile.open(file)) {
            for (String line = text.next(); line != null && !line.startsWith("Atoms"); line = text.next()) {
                comments.add(line);
            }
        }
        Function<String, Stream<String>> commands = mark ->
                comments.stream().filter(line -> line.startsWith(mark)).map(line -> line.substring(mark.length()));
        if (commands.apply(BEFORE).findAny().isEmpty()) {
            throw args.error("cannot use " + Words.quoted(name)
                    + ", which write_restart has not written. For a data file use read_data.");
        }
        commands.apply(LOST).forEach(owner -> script.memory.set(NOT_RESTORED.at(owner), true));
        List<String> all = new ArrayList<>(commands.apply(BEFORE).toList());
        if (all.contains("dimension 2") && script.dimension() == 3) {
            script.log.substitute(
                    args.line,
                    "The temperature counts 2N − 2 degrees of freedom, where LAMMPS counts 2N − 3 unless dimension 2 comes before read_restart.");
        }
        all.add("read_data " + Lexer.quoted(name));
        // What fix adapt has left stands among the coefficients that it has changed.
        commands.apply(AFTER)
                .forEach(line -> all.add(
                        line.startsWith(AdaptFix.LEFT + " ")
                                ? all.getLast().replaceFirst("_.*", "_coeff ") + line
                                : line));
        script.program.insert(args.line.place(), all);
    }

    /** What is remembered if a restart file has had a fix or a compute with a memory, which LAMMPS would have kept. */
    public static Slot<Boolean> lost(String kind, String id) {
        return NOT_RESTORED.at(kind + " " + id);
    }

    private static Folders.Content content(SystemView view, Atoms atoms) {
        Script script = view.script;
        Stream<String> groups = script.groups.names().stream()
                .flatMap(name -> Stream.concat(
                        Stream.of("group " + Lexer.quoted(name) + " empty"),
                        Criteria.ranges(script.groups.ids(name, atoms, ""), ":").stream()
                                .gather(Gatherers.windowFixed(RANGES_ON_A_LINE))
                                .map(some -> "group " + Lexer.quoted(name) + " id " + String.join(" ", some))));
        Stream<String> labels = Types.KINDS.stream()
                .flatMap(kind -> Types.labels(script, kind).entrySet().stream()
                        .map(label ->
                                "labelmap " + kind + " " + label.getKey() + " " + Lexer.quoted(label.getValue())));
        Stream<String> before = Stream.concat(
                Stream.of(
                        "units " + script.units().label(),
                        "atom_style " + script.atomStyle().name()),
                texts(script, "dimension", "boundary"));
        Stream<String> after = Stream.of(
                        Stream.of(
                                "timestep " + script.dt(),
                                "reset_timestep " + view.step + " time " + script.time(view.step)),
                        labels,
                        Stream.concat(Stream.of("pair"), SystemSummary.TERMS.stream())
                                .flatMap(kind -> forces(script, kind)),
                        texts(script, "special_bonds"),
                        groups)
                .flatMap(part -> part);
        Stream<String> lost = Stream.of("fix", "compute")
                .flatMap(kind -> script.declared.all(kind).stream())
                .filter(line -> line.word(3).matches("spring/self|msd.*|vacf|displace/atom"))
                .map(line -> LOST + line.word(0) + " " + line.word(1));
        return WriteData.content(
                view,
                script.atomStyle(),
                Map.of(),
                Stream.of(before.map(BEFORE::concat), after.map(AFTER::concat), lost)
                        .flatMap(part -> part)
                        .collect(Collectors.joining("\n", "\n", "\n")));
    }

    /** The commands that give one kind of force, unless it needs a table. A style that was given again is so here too. */
    private static Stream<String> forces(Script script, String kind) {
        return script
                .declared
                .get(kind + "_style", "")
                .filter(style -> !style.words().contains("table"))
                .stream()
                .flatMap(style -> {
                    List<Line> lines = new ArrayList<>(script.declared.all(kind + "_coeff"));
                    int older = (int) lines.stream()
                            .takeWhile(line ->
                                    line.context().serial() < style.context().serial())
                            .count();
                    if (older > 0) {
                        lines.add(older, style);
                    }
                    lines.addFirst(style);
                    lines.addAll(script.declared.all(kind + "_modify"));
                    return lines.stream().map(Line::text);
                });
    }

    private static Stream<String> texts(Script script, String... kinds) {
        return Stream.of(kinds)
                .flatMap(kind -> script.declared.all(kind).stream())
                .map(Line::text);
    }
}
