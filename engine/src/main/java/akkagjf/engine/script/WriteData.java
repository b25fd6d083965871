package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import akkagjf.engine.formats.Configuration;
import akkagjf.engine.formats.LammpsDataWriter;
import akkagjf.engine.formats.TextFile;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.start.Held;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** {@code write_data}, and restart files. One of those is a data file whose comments hold the commands that go with it. */
final class WriteData {
    private static final String BEFORE = "#before ";
    private static final String AFTER = "#after ";
    private static final String LOST = "#lost ";
    private static final byte[] BINARY = "LammpS RestartT".getBytes(StandardCharsets.US_ASCII);
    private static final int RANGES_ON_A_LINE = 500;

    private WriteData() {}

    static void data(Script script, Args args) {
        String name = args.word().replace("*", Long.toString(script.step()));
        boolean everyPair = args.option("pair").equals("ij");
        boolean bare = args.rest().contains("nocoeff");
        Atoms atoms = script.atoms(args.line);
        String sections = bare
                ? ""
                : Pairs.section(script, everyPair)
                        + Inventory.TERMS.stream()
                                .map(kind -> BondedTerms.section(script, kind))
                                .collect(Collectors.joining());
        write(script, name, args.line, content(script, atoms, script.step(), script.atomStyle(), sections));
    }

    static void restart(Script script, Args args) {
        write(
                script,
                args.word().replace("*", Long.toString(script.step())),
                args.line,
                restartContent(script, script.atoms(args.line), script.step()));
    }

    /** That of the command {@code restart}. */
    static Reporter periodic(Script script, Line line) {
        Args args = new Args(line, 1);
        Every every = Every.of(args, "restart");
        List<String> names = Stream.concat(
                        Stream.of(args.word()), args.until(word -> word.matches("fileper|nfile")).stream())
                .toList();
        names.forEach(name -> script.folders.target(name, line.place()));
        return new Reporter(line, span -> every.steps(script, span), view -> {
            Atoms atoms = view.places();
            if (!view.probing && view.step > view.span().first()) {
                String name = names.size() > 1
                        ? names.get((int) (script.count("restarts") % 2))
                        : names.getFirst().contains("*") ? names.getFirst() : names.getFirst() + ".*";
                script.folders.replace(
                        script.folders.target(name, line.place()).replace("*", Long.toString(view.step)),
                        restartContent(script, atoms, view.step));
            }
        });
    }

    static void readRestart(Script script, Args args) {
        String name = args.word();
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
        commands.apply(LOST).forEach(owner -> script.remember("lost " + owner, 1));
        script.program.insert(
                args.line.place(),
                Stream.of(commands.apply(BEFORE), Stream.of("read_data " + Lexer.quoted(name)), commands.apply(AFTER))
                        .flatMap(part -> part)
                        .toList());
    }

    /** What is remembered if a restart file has had a fix or a compute with a memory, which LAMMPS would have kept. */
    static String lost(String kind, String id) {
        return "lost " + kind + " " + id;
    }

    /** A data file of the atoms, with some more text before them. */
    static Folders.Content content(Script script, Atoms atoms, long step, String style, String more) {
        Inventory inventory = atoms.inventory(script);
        LammpsDataWriter.Heading heading = new LammpsDataWriter.Heading(
                script.units(), inventory, atoms.box, inventory.masses(), inventory.types(), style, more);
        Held copy = new Held(inventory, Atoms.linked(atoms.particles), true, Configuration.Extras.NONE);
        return file -> {
            try (LammpsDataWriter writer =
                    new LammpsDataWriter(heading, Path.of(System.getProperty("java.io.tmpdir")))) {
                writer.begin(file, step);
                for (Iterator<Particles> batches = copy.batches(); batches.hasNext(); ) {
                    writer.format(file, batches.next()).write();
                }
                writer.end(file);
            }
        };
    }

    private static void write(Script script, String name, Line line, Folders.Content content) {
        script.folders.replace(script.folders.target(name, line.place()), content);
        script.folders.written.add(name);
    }

    private static Folders.Content restartContent(Script script, Atoms atoms, long step) {
        Function<Stream<String>, Stream<String>> declared =
                kinds -> kinds.flatMap(kind -> script.declared.all(kind).stream())
                        .filter(line -> !line.word(1).equals("table"))
                        .map(Line::text);
        Stream<String> styles = Stream.concat(Stream.of("pair"), Inventory.TERMS.stream())
                .filter(kind -> script.declared.all(kind + "_style").stream()
                        .noneMatch(line -> line.words().contains("table")))
                .flatMap(kind -> Stream.of(kind + "_style", kind + "_coeff", kind + "_modify"));
        Stream<String> groups = script.groups.names().stream()
                .flatMap(name -> Stream.concat(
                        Stream.of("group " + Lexer.quoted(name) + " empty"),
                        Groups.ranges(script.groups.ids(name, atoms, ""), ":").stream()
                                .gather(Gatherers.windowFixed(RANGES_ON_A_LINE))
                                .map(some -> "group " + Lexer.quoted(name) + " id " + String.join(" ", some))));
        Stream<String> before = Stream.concat(
                Stream.of("units " + script.units().label(), "atom_style " + script.atomStyle()),
                declared.apply(Stream.of("dimension", "boundary")));
        Stream<String> after = Stream.of(
                        Stream.of("timestep " + script.dt(), "reset_timestep " + step + " time " + script.time(step)),
                        declared.apply(Stream.concat(styles, Stream.of("special_bonds"))),
                        groups)
                .flatMap(part -> part);
        return content(
                script,
                atoms,
                step,
                script.atomStyle(),
                Stream.of(
                                before.map(BEFORE::concat),
                                after.map(AFTER::concat),
                                Stream.of("fix", "compute")
                                        .flatMap(kind -> script.declared.all(kind).stream())
                                        .filter(line -> line.word(3).matches("spring/self|msd.*|vacf|displace/atom"))
                                        .map(line -> LOST + line.word(0) + " " + line.word(1)))
                        .flatMap(part -> part)
                        .collect(Collectors.joining("\n", "\n", "\n")));
    }
}
