package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.UnitCell;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.ReplicatedConfiguration;
import akkagjf.engine.input.build.Builder;
import akkagjf.engine.input.build.Lattice;
import akkagjf.engine.input.build.PartialConfiguration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.input.protein.Proteins;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.io.formats.ConfigurationFiles;
import akkagjf.engine.io.formats.ReadOptions;
import akkagjf.engine.io.formats.TypeNames;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the {@code system} block. */
final class SystemReader {
    private SystemReader() {}

    static Configuration read(Section root, Path folder, Consumer<String> warnings) {
        Section system = root.section("system");
        SystemKeys keys = Specs.read(system, SystemKeys.class);
        Optional<Box> box = keys.box().map(lengths -> new Box(new double[3], lengths));
        int[] times = keys.replicate().orElse(new int[] {1, 1, 1});
        String atomStyle = keys.atomStyle().orElse("");
        if (keys.atomStyle().isPresent() && AtomStyle.named(atomStyle).isEmpty()) {
            throw system.error(
                    "atom-style", "cannot be " + Words.quoted(atomStyle) + ". Choose from " + AtomStyle.CHOICE + ".");
        }
        List<Boundary> boundaries = BoundaryReader.read(root);
        if (BoundaryReader.dimension(root) == 2 && times[2] != 1) {
            throw system.error("replicate", "cannot copy along z in two dimensions. Give two counts.");
        }
        Configuration one = switch (system.oneOf("lattice", "file")) {
            case "lattice" -> lattice(root, keys.lattice().orElseThrow(), box);
            case "file" ->
                ConfigurationFiles.read(
                        Settings.resolve(folder, keys.file().orElseThrow(), system.where("file")),
                        new ReadOptions(
                                box,
                                keys.frame(),
                                atomStyle,
                                system.has("boundary") || BoundaryReader.dimension(root) == 2 ? boundaries : List.of(),
                                StageReader.units(root),
                                warnings));
            default -> {
                if (!system.has("build") && !system.has("molecules")) {
                    throw system.error("lattice", "or system.file is missing. Add one of them, or system.build.");
                }
                yield PartialConfiguration.empty(box.orElseThrow(() -> system.error("box", "is missing. Add it.")));
            }
        };
        warnOfNumbers(system, one.system().types(), warnings);
        Configuration whole = Arrays.stream(times).allMatch(count -> count == 1)
                ? one
                : new ReplicatedConfiguration(one, times, system.where("replicate"));
        if (system.has("slab") && !system.has("molecules")) {
            throw system.error("slab", "says where system.molecules go, and there are none. Remove it.");
        }
        return system.has("build") || system.has("molecules") ? built(root, whole, atomStyle, folder, warnings) : whole;
    }

    /** Types are numbered in the alphabetical order of their names, in which 10 comes before 2. */
    private static void warnOfNumbers(Section system, List<String> types, Consumer<String> warnings) {
        IntStream.range(0, system.has("lattice") ? types.size() : 0)
                .filter(type ->
                        types.get(type).matches("[1-9]\\d*") && !types.get(type).equals(Integer.toString(type + 1)))
                .findFirst()
                .ifPresent(type -> warnings.accept(system.section("lattice").where("fractions") + " has the type "
                        + types.get(type) + ", which LAMMPS files such as final.data will call " + (type + 1)
                        + ". To keep the two apart, use names such as T01."));
    }

    private static Configuration built(
            Section root, Configuration base, String atomStyle, Path folder, Consumer<String> warnings) {
        try (base) {
            Box box = base.system().box();
            // A molecule's file needs no box, and what it says of one does not matter.
            ReadOptions options = new ReadOptions(
                    Optional.of(box),
                    -1,
                    atomStyle,
                    Collections.nCopies(3, Boundary.PERIODIC),
                    StageReader.units(root),
                    warning -> Optional.of(warning)
                            .filter(text -> !text.endsWith(ReadOptions.BOX_UNUSED))
                            .ifPresent(warnings));
            PartialConfiguration partial = new PartialConfiguration(
                    root,
                    base,
                    Boundary.padded(box, BoundaryReader.read(root), 0),
                    StageReader.seed(root),
                    (block, key) -> ConfigurationFiles.read(
                            Settings.resolve(folder, block.text(key), block.where(key)), options),
                    warnings);
            if (root.section("system").has("molecules")) {
                Proteins.build(
                        root, partial, block -> Settings.resolve(folder, block.text("fasta"), block.where("fasta")));
            }
            Builder.build(root.section("system"), partial);
            return partial.finish();
        }
    }

    private static Lattice lattice(Section root, SystemKeys.LatticeKeys keys, Optional<Box> given) {
        Section system = root.section("system");
        Section lattice = system.section("lattice");
        UnitCell basis = lattice.checked(() -> Lattice.fitting(keys.kind(), BoundaryReader.dimension(root)));
        boolean withAngles =
                root.has("angle") || root.sections("stages").stream().anyMatch(stage -> stage.has("angle"));
        int[] cells = keys.cells();
        if (basis.dimension == 2 && cells[2] != 1) {
            throw lattice.error("cells", "must hold two counts in two dimensions.");
        }
        double unitCells = (double) cells[0] * cells[1] * cells[2];
        HeapEstimate.checkCount(unitCells * basis.sites, lattice.where("cells"));
        long particles = (long) (unitCells * basis.sites);
        double constant = switch (lattice.oneOf("volume", "density", "constant")) {
            case "volume" -> basis.constant(keys.volume().orElseThrow() / unitCells);
            case "density" -> basis.constant(basis.sites / keys.density().orElseThrow());
            case "constant" -> keys.constant().orElseThrow();
            default -> throw lattice.error("density", "is missing. Add it, or volume, or constant.");
        };
        Box filled = Box.of(
                cells[0] * constant,
                cells[1] * constant * basis.side(1),
                basis.dimension == 2 ? 1 : cells[2] * constant * basis.side(2));
        Box box = given.orElse(filled);
        if (IntStream.range(0, basis.dimension).anyMatch(axis -> box.length(axis) < filled.length(axis) * (1 - 1e-9))) {
            throw system.error(
                    "box", "is smaller than the lattice. Enlarge it, or remove it to have the lattice fill the box.");
        }
        int chain = keys.chain().orElse(0L).intValue();
        if (chain > 0 && (basis.sites != 1 || particles % chain != 0)) {
            throw lattice.error(
                    "chain", "needs kind = sc or square, and must divide the " + particles + " sites evenly.");
        }
        Section fractions = lattice.section("fractions");
        List<String> names = fractions.keys().isEmpty() ? List.of("A") : fractions.keys();
        long chains = chain > 0 ? particles / chain : 0;
        SystemSummary summary = new SystemSummary(
                box,
                names,
                fractions.keys().isEmpty() ? List.of(particles) : shares(lattice, particles),
                Collections.nCopies(names.size(), 0.0),
                chain > 0,
                chain > 0 ? new SystemSummary.Tally(particles - chains, 1) : SystemSummary.Tally.NONE,
                chain > 2 && withAngles ? new SystemSummary.Tally(particles - 2 * chains, 1) : SystemSummary.Tally.NONE,
                0);
        return new Lattice(basis, cells, constant, chain, summary);
    }

    private static List<Long> shares(Section lattice, long particles) {
        Section fractions = lattice.section("fractions");
        if (fractions.keys().size() > SystemSummary.MAX_TYPES
                || !fractions.keys().stream().allMatch(TypeNames::isValid)) {
            throw lattice.error("fractions", "can have " + SystemSummary.MAX_TYPES + " types, " + TypeNames.RULE);
        }
        double total =
                fractions.keys().stream().mapToDouble(fractions::positive).sum();
        List<Long> counts = new ArrayList<>();
        double sofar = 0;
        long given = 0;
        for (String name : fractions.keys()) {
            sofar += fractions.positive(name);
            counts.add(Math.round(particles * sofar / total) - given);
            given += counts.getLast();
        }
        return counts;
    }
}
