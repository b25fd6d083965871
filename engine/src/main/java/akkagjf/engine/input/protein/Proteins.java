package akkagjf.engine.input.protein;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.build.Builder;
import akkagjf.engine.input.build.FreeSpace;
import akkagjf.engine.input.build.PartialConfiguration;
import akkagjf.engine.input.build.Walk;
import akkagjf.engine.input.groups.Regions;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the chains of {@code system.molecules}, as walks that avoid each other. */
public final class Proteins {
    public static final List<String> KEYS = Stream.concat(
                    Declaration.under("system.molecules", Builder.withRegion("sequence", "fasta", "name", "count"))
                            .stream(),
                    Declaration.under("system.slab", List.of("axis", "thickness")).stream())
            .toList();

    /** In Å. No two beads that far apart repel each other by more than a few kT, so the start needs no minimising. */
    private static final double CLEARANCE = 6;

    /** The volume of a slab for each residue, in Å³: about 260 mg/ml. */
    private static final double SLAB_VOLUME = 700;

    private record Entry(Section block, String sequence, long count) {}

    private Proteins() {}

    public static void build(Section root, PartialConfiguration partial, Function<Section, Path> fastaOf) {
        Section system = root.section("system");
        if (!root.has("forcefield")) {
            throw system.error(
                    "molecules",
                    "needs a force field. Add forcefield { name = calvados2, ionic-strength = 0.15, ph = 7.4 }.");
        } else if (root.sections("stages").stream()
                .anyMatch(stage -> stage.section("forcefield").has("ph"))) {
            throw root.error(
                    "stages",
                    "cannot change forcefield.ph, which sets the charges at the start. Move it to the top level.");
        }
        double ph = root.section("forcefield").nonNegative("ph");
        List<Entry> entries = system.sections("molecules").stream()
                .flatMap(block -> sequences(block, fastaOf).stream()
                        .map(sequence -> new Entry(
                                block,
                                sequence,
                                block.has("count") ? block.whole("count", 1, SystemSummary.MAX_PARTICLES) : 1)))
                .toList();
        double residues = entries.stream()
                .mapToDouble(entry -> (double) entry.count * entry.sequence.length())
                .sum();
        partial.makeRoom(residues, system.where("molecules"));
        for (Entry entry : entries) {
            Solid region = entry.block.has("region") || !system.has("slab")
                    ? Regions.read(entry.block, "region", partial.box)
                    : slab(system.section("slab"), partial.box, residues);
            FreeSpace freeSpace = new FreeSpace(partial, entry.block, region, CLEARANCE);
            Walk walk = new Walk(partial, freeSpace, Calvados.BOND_LENGTH, 90);
            for (long placed = 0; placed < entry.count; placed++) {
                long sofar = placed;
                add(
                        entry,
                        ph,
                        walk.of(entry.sequence.length(), region)
                                .orElseThrow(
                                        () -> entry.block.error(
                                                "count",
                                                "is more than fit: there was room for " + sofar
                                                        + " chains. Lower it, or enlarge the box, the region or system.slab.thickness.")),
                        freeSpace,
                        partial);
            }
        }
    }

    /** The ends of a chain gain the charges and the masses of its amino and carboxyl groups. */
    private static void add(
            Entry entry, double ph, List<double[]> beads, FreeSpace freeSpace, PartialConfiguration partial) {
        int molecule = partial.nextMolecule();
        for (int place = 0; place < beads.size(); place++) {
            Residue residue = Residue.of(entry.sequence.charAt(place)).orElseThrow();
            int end = place == 0 ? 1 : place == beads.size() - 1 ? -1 : 0;
            int type = partial.type(
                    entry.block,
                    "sequence",
                    residue.letter() + (end > 0 ? "_N" : end < 0 ? "_C" : ""),
                    residue.mass() + (end > 0 ? 2 : end < 0 ? 16 : 0));
            freeSpace.put(
                    type,
                    beads.get(place),
                    Connectivity.withCharge(
                            Connectivity.inChain(molecule, partial.nextId(), place, beads.size(), 0, -1),
                            residue.charge(ph) + end));
        }
    }

    private static Solid slab(Section block, Box box, double residues) {
        int axis = block.has("axis") ? block.axis("axis") : box.longestAxis();
        double thickness = block.has("thickness")
                ? block.positive("thickness")
                : Math.max(4 * CLEARANCE, residues * SLAB_VOLUME * box.length(axis) / box.volume());
        if (thickness >= box.length(axis)) {
            throw block.error(
                    "thickness",
                    "is " + Words.number(thickness) + " Å, which fills the box. Lengthen the box along "
                            + Box.AXES.charAt(axis) + ".");
        }
        double middle = box.origin(axis) + box.length(axis) / 2;
        return Solids.layer(box, axis, middle - thickness / 2, middle + thickness / 2);
    }

    private static List<String> sequences(Section block, Function<Section, Path> fastaOf) {
        if (!block.oneOf("sequence", "fasta").equals("fasta")) {
            return List.of(checked(block.text("sequence"), block.where("sequence")));
        }
        Path path = fastaOf.apply(block);
        List<Fasta.Entry> all = Fasta.read(path);
        List<Fasta.Entry> chosen = all.stream()
                .filter(entry -> !block.has("name") || entry.isNamed(block.text("name")))
                .toList();
        if (chosen.isEmpty() || (block.has("name") && chosen.size() > 1)) {
            throw block.error(
                    "name",
                    "must pick one record of " + path + ", which has "
                            + Words.some(
                                    all.stream()
                                            .map(entry -> Words.quoted(entry.id()))
                                            .toList(),
                                    ", ")
                            + ".");
        }
        return chosen.stream()
                .map(entry -> checked(entry.sequence(), entry.place() + ": the record " + Words.quoted(entry.id())))
                .toList();
    }

    private static String checked(String text, String where) {
        String sequence = text.replaceAll("\\s", "").replaceFirst("\\*$", "").toUpperCase(Locale.ROOT);
        IntStream.range(0, sequence.length())
                .filter(place -> Residue.of(sequence.charAt(place)).isEmpty())
                .findFirst()
                .ifPresent(place -> {
                    throw new BadInputException(where + " has " + Words.quoted(sequence.substring(place, place + 1))
                            + " at position " + (place + 1) + ", which is none of the 20 amino acids. Correct it.");
                });
        if (sequence.length() < 2) {
            throw new BadInputException(where + " needs at least two residues, as one-letter codes.");
        }
        return sequence;
    }
}
