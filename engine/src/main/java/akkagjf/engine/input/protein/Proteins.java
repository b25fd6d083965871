package akkagjf.engine.input.protein;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.build.FreeSpace;
import akkagjf.engine.input.build.PartialConfiguration;
import akkagjf.engine.input.build.Walk;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds the chains of {@code system.molecules}, as walks that avoid each other. */
public final class Proteins {
    /** An entry of {@code system.molecules}. */
    public record MoleculeSpec(
            @Key("One-letter codes. `system.molecules` is a list, with an entry for each kind of chain")
            Optional<String> sequence,

            @Key("A FASTA file instead") Optional<String> fasta,

            @Key(value = "The id of one of its records", usual = "every record")
            Optional<String> name,

            @Key(value = "The copies of each sequence", usual = "1", least = 1, most = SystemSummary.MAX_PARTICLES)
            long count,

            @Key(value = "The [region](protocols.md#regions) in which they start", usual = "the box, or the slab")
            Optional<Solids.RegionSpec> region) {}

    /** The block {@code system.slab}. */
    public record SlabSpec(
            @Key(
                    value = "That across the slab. `system.slab {}` starts all chains in a layer at the box's middle",
                    usual = "the longest")
            Optional<Axis> axis,

            @Key(value = "That of the layer, in Å", usual = "700 Å³ for each residue", sign = Key.Sign.POSITIVE)
            Optional<Double> thickness) {}

    /** In Å. No two beads that far apart repel each other by more than a few kT, so the start needs no minimising. */
    private static final double CLEARANCE = 6;

    /** The volume of a slab for each residue, in Å³: about 260 mg/ml. */
    private static final double SLAB_VOLUME = 700;

    private record Entry(Section block, MoleculeSpec spec, String sequence) {}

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
                .flatMap(block -> Specs.make(
                        block,
                        MoleculeSpec.class,
                        spec -> sequences(block, spec, fastaOf).stream()
                                .map(sequence -> new Entry(block, spec, sequence))))
                .toList();
        double residues = entries.stream()
                .mapToDouble(entry -> (double) entry.spec.count * entry.sequence.length())
                .sum();
        partial.makeRoom(residues, system.where("molecules"));
        for (Entry entry : entries) {
            Solid region = entry.spec.region.isPresent() || !system.has("slab")
                    ? entry.block.checked(() -> Solids.region("region", entry.spec.region, partial.box))
                    : Specs.make(system.section("slab"), SlabSpec.class, slab -> slab(slab, partial.box, residues));
            partial.take(entry.block, MoleculeSpec.class, spec -> {
                FreeSpace freeSpace = new FreeSpace(partial, region, CLEARANCE);
                Walk walk = new Walk(partial, freeSpace, Calvados.BOND_LENGTH, 90);
                for (long placed = 0; placed < spec.count; placed++) {
                    long sofar = placed;
                    add(
                            entry,
                            ph,
                            walk.of(entry.sequence.length(), region)
                                    .orElseThrow(
                                            () -> new KeyException(
                                                    "count",
                                                    "is more than fit: there was room for " + sofar
                                                            + " chains. Lower it, or enlarge the box, the region or system.slab.thickness.")),
                            freeSpace,
                            partial);
                }
            });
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
                    "sequence",
                    residue.letter() + (end > 0 ? "_N" : end < 0 ? "_C" : ""),
                    residue.mass() + (end > 0 ? 2 : end < 0 ? 16 : 0));
            int slot = freeSpace.put(
                    type,
                    beads.get(place),
                    Connectivity.inChain(molecule, partial.nextId(), place, beads.size(), 0, -1));
            partial.particles.set(Column.CHARGE, 0, slot, residue.charge(ph) + end);
        }
    }

    private static Solid slab(SlabSpec spec, Box box, double residues) {
        int axis = spec.axis.map(given -> given.index).orElse(box.longestAxis());
        double thickness = spec.thickness.orElse(
                Math.max(4 * CLEARANCE, residues * SLAB_VOLUME * box.length(axis) / box.volume()));
        if (thickness >= box.length(axis)) {
            throw new KeyException(
                    "thickness",
                    "is " + Words.number(thickness) + " Å, which fills the box. Lengthen the box along "
                            + Box.AXES.charAt(axis) + ".");
        }
        double middle = box.origin(axis) + box.length(axis) / 2;
        return Solids.layer(box, axis, middle - thickness / 2, middle + thickness / 2);
    }

    private static List<String> sequences(Section block, MoleculeSpec spec, Function<Section, Path> fastaOf) {
        if (!block.oneOf("sequence", "fasta").equals("fasta")) {
            return List.of(checked(KeyException.required("sequence", spec.sequence), block.where("sequence")));
        }
        Path path = fastaOf.apply(block);
        List<Fasta.Entry> all = Fasta.read(path);
        List<Fasta.Entry> chosen = all.stream()
                .filter(entry -> spec.name.map(entry::isNamed).orElse(true))
                .toList();
        if (chosen.isEmpty() || (spec.name.isPresent() && chosen.size() > 1)) {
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
