package akkagjf.engine.lammps.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.io.formats.LammpsDataWriter;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.BondedCommands;
import akkagjf.engine.lammps.styles.PairCommands;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** {@code write_data}. */
public final class WriteData {
    /** No fix has a section here, and the box has no tilt. */
    private static final Keywords KEYWORDS =
            new Keywords("nocoeff, nofix, nolabelmap, noinit, types numeric|labels, pair ii|ij");

    private WriteData() {}

    public static void data(Script script, Args args) {
        String name = args.word().replace("*", Long.toString(script.step()));
        args.expect(KEYWORDS)
                .refusing("triclinic/general", "The box has no tilt. Remove it.")
                .end();
        script.atoms(args.line);
        if (!args.has("noinit")) {
            Boundaries.wrap(script);
        }
        // As in LAMMPS, the labels of a kind count if each of its types has one.
        Map<String, List<String>> labels = new LinkedHashMap<>();
        Types.KINDS.stream()
                .filter(kind -> !args.has("nolabelmap") && Types.count(script, kind) > 0)
                .filter(kind -> Types.labels(script, kind).size() == Types.count(script, kind))
                .forEach(kind ->
                        labels.put(kind, List.copyOf(Types.labels(script, kind).values())));
        StringBuilder sections = new StringBuilder();
        labels.forEach((kind, names) -> sections.append(IntStream.range(0, names.size())
                .mapToObj(type -> (type + 1) + " " + names.get(type))
                .collect(Collectors.joining("\n", "\n" + StringUtils.capitalize(kind) + " Type Labels\n\n", "\n"))));
        if (!args.has("nocoeff")) {
            sections.append(PairCommands.section(script, args.option("pair").equals("ij")));
            SystemSummary.TERMS.forEach(kind -> sections.append(BondedCommands.section(script, kind)));
        }
        write(
                script,
                name,
                args.line,
                content(
                        SystemView.between(script, args.line.place()),
                        script.atomStyle(),
                        args.option("types").equals("labels") ? labels : Map.of(),
                        sections.toString()));
    }

    /** A data file of a view's atoms in the box that output shows, with some more text before them. */
    static Folders.Content content(SystemView view, AtomStyle style, Map<String, List<String>> labels, String more) {
        Box box = view.atoms().box;
        double[] low = view.corner(0);
        double[] lengths = view.lengths();
        Box shown = new Box(IntStream.range(0, 3)
                .mapToObj(axis -> box.isPeriodic(axis) ? box.extent(axis) : Extent.periodic(low[axis], lengths[axis]))
                .toList());
        return content(view.script, view.atoms(), view.step, new LammpsDataWriter.Layout(style, shown, labels, more));
    }

    /** One that gives the engine the very same atoms in the very same box. */
    public static Folders.Content ofStart(Script script, Atoms atoms) {
        return content(script, atoms, 0, new LammpsDataWriter.Layout(styleOfStart(script), atoms.box, Map.of(), ""));
    }

    public static AtomStyle styleOfStart(Script script) {
        return AtomStyle.holding("full", script.atomStyle().columns());
    }

    static void write(Script script, String name, Line line, Folders.Content content) {
        script.folders.replace(script.folders.target(name, line.place()), content);
        script.folders.noteWritten(name);
    }

    private static Folders.Content content(Script script, Atoms atoms, long step, LammpsDataWriter.Layout layout) {
        SystemSummary system = atoms.system(script);
        LammpsDataWriter.Heading heading = new LammpsDataWriter.Heading(
                script.units(), system, atoms.box, system.masses(), system.types(), true, layout);
        StoredConfiguration copy =
                new StoredConfiguration(system, Atoms.linked(atoms.particles), true, Configuration.Extras.NONE);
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
}
