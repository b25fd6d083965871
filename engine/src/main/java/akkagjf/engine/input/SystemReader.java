package akkagjf.engine.input;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.formats.ConfigurationFiles;
import akkagjf.engine.formats.Numbers;
import akkagjf.engine.formats.ReadOptions;
import akkagjf.engine.formats.TypeNames;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.space.Box;
import akkagjf.engine.start.Lattice;
import akkagjf.engine.start.Replicated;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the {@code system} block. */
final class SystemReader {
    private SystemReader() {}

    static Configuration read(Section root, Path folder, Consumer<String> warnings) {
        Section system = root.section("system");
        Optional<Box> box = system.has("box") ? Optional.of(box(system)) : Optional.empty();
        int[] times = system.has("replicate") ? system.counts("replicate") : new int[] {1, 1, 1};
        Configuration one = switch (system.oneOf("lattice", "file")) {
            case "lattice" -> lattice(system, box, root.has("angle"));
            case "file" ->
                ConfigurationFiles.read(
                        Settings.resolve(folder, system.text("file"), system.where("file")),
                        new ReadOptions(
                                box,
                                system.has("frame") ? system.whole("frame", -Integer.MAX_VALUE, Integer.MAX_VALUE) : -1,
                                system.has("atom-style")
                                        ? system.word(
                                                "atom-style", "atomic", "bond", "angle", "molecular", "charge", "full")
                                        : "",
                                ModelReader.units(root),
                                warnings));
            default -> throw system.error("lattice", "or system.file is missing. Add one of them.");
        };
        return Arrays.stream(times).allMatch(count -> count == 1)
                ? one
                : new Replicated(one, times, system.where("replicate"));
    }

    private static Box box(Section system) {
        double[] length = system.triple("box");
        if (Arrays.stream(length).anyMatch(side -> side < 1 / Numbers.LARGEST)) {
            throw system.error("box", "must hold three positive lengths.");
        }
        return new Box(new double[3], length);
    }

    private static Lattice lattice(Section system, Optional<Box> given, boolean withAngles) {
        Section lattice = system.section("lattice");
        Lattice.Kind kind = lattice.choice(
                "kind", List.of(Lattice.Kind.values()), each -> each.name().toLowerCase(Locale.ROOT));
        int[] cells = lattice.counts("cells");
        double unitCells = (double) cells[0] * cells[1] * cells[2];
        HeapEstimate.checkCount(unitCells * kind.sites(), lattice.where("cells"));
        long particles = (long) (unitCells * kind.sites());
        double constant = switch (lattice.oneOf("volume", "density", "constant")) {
            case "volume" -> StrictMath.cbrt(lattice.positive("volume") / unitCells);
            case "density" -> StrictMath.cbrt(kind.sites() / lattice.positive("density"));
            case "constant" -> lattice.positive("constant");
            default -> throw lattice.error("density", "is missing. Add it, or volume, or constant.");
        };
        Box box = given.orElse(Box.of(cells[0] * constant, cells[1] * constant, cells[2] * constant));
        if (IntStream.range(0, 3).anyMatch(axis -> box.length(axis) < cells[axis] * constant * (1 - 1e-9))) {
            throw system.error(
                    "box", "is smaller than the lattice. Enlarge it, or remove it to have the lattice fill the box.");
        }
        int chain = lattice.has("chain") ? (int) lattice.whole("chain", 2, particles) : 0;
        if (chain > 0 && (kind != Lattice.Kind.SC || particles % chain != 0)) {
            throw lattice.error("chain", "needs kind = sc, and must divide the " + particles + " sites evenly.");
        }
        Section fractions = lattice.section("fractions");
        List<String> names = fractions.keys().isEmpty() ? List.of("A") : fractions.keys();
        long chains = chain > 0 ? particles / chain : 0;
        Inventory inventory = new Inventory(
                box,
                names,
                fractions.keys().isEmpty() ? List.of(particles) : shares(lattice, particles),
                Collections.nCopies(names.size(), 0.0),
                chain > 0,
                chain > 0 ? new Inventory.Tally(particles - chains, 1) : Inventory.Tally.NONE,
                chain > 2 && withAngles ? new Inventory.Tally(particles - 2 * chains, 1) : Inventory.Tally.NONE,
                0);
        return new Lattice(kind, cells, constant, chain, inventory);
    }

    private static List<Long> shares(Section lattice, long particles) {
        Section fractions = lattice.section("fractions");
        if (fractions.keys().size() > Inventory.MAX_TYPES
                || !fractions.keys().stream().allMatch(TypeNames::isValid)) {
            throw lattice.error("fractions", "can have " + Inventory.MAX_TYPES + " types, " + TypeNames.RULE);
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
