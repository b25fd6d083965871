package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.io.formats.ConfigurationFiles;
import akkagjf.engine.io.formats.ReadOptions;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.ForceFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code read_data}. */
public final class ReadData {
    private static final List<String> KINDS = Types.KINDS;

    private static final Keywords KEYWORDS =
            BoxCommands.ROOM.and("add append|merge, add COUNT COUNT, add COUNT, offset COUNT COUNT COUNT COUNT COUNT,"
                    + " shift NUMBER NUMBER NUMBER, group WORD, nocoeff, extra/atom/types COUNT, extra/bond/types COUNT, extra/angle/types COUNT,"
                    + " extra/dihedral/types COUNT, extra/improper/types COUNT");

    private final Script script;
    private final Args args;
    /** For each of the kinds, what is added to the file's types, and how many more types there are to be. */
    private final long[] offsets = new long[KINDS.size()];

    private final long[] extras = new long[KINDS.size()];
    private double[] shift = new double[3];
    private long moreIds;
    private long moreMolecules;

    private boolean adding;

    private ReadData(Script script, Args args) {
        this.script = script;
        this.args = args;
    }

    static void run(Script script, Args args) {
        new ReadData(script, args).run();
    }

    public static StoredConfiguration read(Script script, Path file, String style, Consumer<String> warnings) {
        try (Configuration read = ConfigurationFiles.read(
                file,
                new ReadOptions(
                        Optional.empty(), -1, style, Boundaries.boundaries(script), script.units(), warnings))) {
            return StoredConfiguration.of(read);
        }
    }

    private void run() {
        Path file = script.folders.readable(args.word(), args.line.place());
        args.expect(KEYWORDS)
                .refusing("fix", "Take that section out of the file.")
                .end();
        readKeywords();
        if (adding == (script.atoms == null)) {
            throw args.error(
                    adding
                            ? "has nothing to add to. Remove add."
                            : "comes after another box. Give it add append, or put clear before it.");
        }
        StoredConfiguration read = read(script, file, script.atomStyle().name(), script.log::warn);
        SystemSummary system = read.system();
        script.spend(args.line.place(), 200 * system.particles());
        for (int nth = 0; nth < KINDS.size(); nth++) {
            String kind = KINDS.get(nth);
            long offset = offsets[nth];
            Types.allow(
                    script,
                    kind,
                    offset
                            + extras[nth]
                            + (nth == 0
                                    ? system.types().size()
                                    : system.tally(kind).types()),
                    args);
            read.extras()
                    .labels()
                    .getOrDefault(nth == 0 ? "pair" : kind, Map.of())
                    .forEach((label, number) -> Types.label(script, kind, label, offset + number));
        }
        double[] masses = script.memory.get(Slots.MASSES).clone();
        IntStream.range(0, system.masses().size())
                .filter(type -> system.masses().get(type) > 0)
                .forEach(type ->
                        masses[type + (int) offsets[0]] = system.masses().get(type));
        script.memory.set(Slots.MASSES, masses);
        add(read, file);
        Boundaries.wrap(script);
        read.extras().coefficients().stream().filter(_ -> !args.has("nocoeff")).forEach(this::declare);
        script.log.say("  " + system.particles() + " atoms");
    }

    private void readKeywords() {
        args.last("add").ifPresent(add -> {
            Atoms atoms = script.atoms(args.line);
            adding = true;
            ForceFixes.refuseTethers(script, args);
            boolean append = add.take("append");
            moreIds = append ? atoms.lastId() : add.take("merge") ? 0 : add.whole(0);
            moreMolecules = append ? atoms.lastMolecule() : add.has() ? add.whole(0) : 0;
        });
        args.last("offset").ifPresent(offset -> Arrays.setAll(offsets, _ -> offset.whole(0)));
        args.last("shift").ifPresent(by -> shift = by.triple());
        Arrays.setAll(extras, nth -> (long) args.number("extra/" + KINDS.get(nth) + "/types", 0));
    }

    private void add(StoredConfiguration read, Path file) {
        Box own = read.system().box();
        SystemView view = SystemView.between(script, args.line.place());
        double[] low = ArrayMath.make(
                3, axis -> Math.min(own.origin(axis) + shift[axis], adding ? view.corner(0)[axis] : Region.FAR));
        double[] high = ArrayMath.make(
                3, axis -> Math.max(own.end(axis) + shift[axis], adding ? view.corner(1)[axis] : -Region.FAR));
        if (adding) {
            Boundaries.move(script, args, low, high, List.of());
        } else {
            script.atoms = new Atoms(new Particles(true), Boundaries.box(script, args, low, high), Optional.empty());
        }
        Atoms atoms = script.atoms(args.line);
        Particles source = Atoms.linked(read.all());
        BitSet ids = new BitSet();
        for (int from = 0; from < source.count; from++) {
            int slot = atoms.particles.add(source, from);
            atoms.particles.id[slot] =
                    (int) args.whole(Long.toString(source.id[from] + moreIds), 1, SystemSummary.MAX_PARTICLES);
            atoms.particles.type[slot] += (int) offsets[0];
            atoms.particles.links[slot] =
                    adding || Arrays.stream(offsets).sum() > 0 ? relinked(source.links[from]) : source.links[from];
            ids.set(atoms.id(slot));
            for (int axis = 0; axis < 3; axis++) {
                boolean periodic = atoms.box.isPeriodic(axis);
                double x =
                        (periodic ? source.wrapped(own, axis, from) : source.coordinate(own, axis, from)) + shift[axis];
                atoms.particles.place(
                        atoms.box,
                        axis,
                        slot,
                        axis < script.dimension() ? x : 0,
                        periodic ? source.image(axis, from) : 0);
            }
        }
        atoms.particles = atoms.particles.sortedById();
        if (IntStream.range(1, atoms.count()).anyMatch(slot -> atoms.id(slot) == atoms.id(slot - 1))) {
            throw args.error("adds atoms with ids that are taken. Use add append.");
        }
        Boundaries.checkInside(atoms, args);
        if (!adding
                && Stream.of(offsets, extras).flatMapToLong(Arrays::stream).sum() == 0
                && Arrays.equals(shift, new double[3])
                && !script.folders.hasWritten(args.line.word(1))) {
            atoms.untouched = read;
            atoms.file = Optional.of(file);
        }
        if (args.has("group")) {
            script.groups.add(args.option("group"), ids, args);
        }
    }

    private int[] relinked(int[] old) {
        int[] links = Connectivity.renumbered(
                old, Connectivity.molecule(old) + (int) moreMolecules, id -> id + (int) moreIds);
        for (int nth = 1; nth < KINDS.size(); nth++) {
            int more = (int) offsets[nth];
            links = CreateBonds.retyped(links, KINDS.get(nth), type -> type + more, _ -> true);
        }
        return links;
    }

    /** Each row of a section is the command that gives the same. */
    private void declare(Configuration.Coefficients section) {
        String kind = section.section().replaceFirst("(ij)? coeffs$", "");
        if (!kind.equals("pair") && !SystemSummary.TERMS.contains(kind)) {
            throw new UnsupportedException(
                    section.place(),
                    "the section " + Words.quoted(section.section()),
                    "Use styles without cross terms.");
        } else if (script.declared.setting(kind + "_style").isEmpty()) {
            script.log.warn(section.place() + ": the section " + Words.quoted(section.section())
                    + " is not used, since no " + kind + "_style comes before read_data.");
            return;
        }
        String typeKind = kind.replace("pair", "atom");
        for (Configuration.Row row : section.rows()) {
            List<String> words = new ArrayList<>(row.words());
            if (section.section().equals("pair coeffs")) {
                words.addFirst(words.getFirst());
            }
            IntStream.range(0, Math.min(words.size(), kind.equals("pair") ? 2 : 1))
                    .filter(nth -> words.get(nth).matches("\\d{1,9}"))
                    .forEach(nth -> words.set(
                            nth, Long.toString(Long.parseLong(words.get(nth)) + offsets[KINDS.indexOf(typeKind)])));
            words.addFirst(kind + "_coeff");
            Commands.run(script, new Line(row.place(), words, args.line.context()));
        }
    }
}
