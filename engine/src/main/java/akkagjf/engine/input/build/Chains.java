package akkagjf.engine.input.build;

import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.Optional;

/** Adds chains as random walks. */
public final class Chains {
    static final int MOST_TYPES = 4096;

    /** The step {@code chains}. */
    public record Spec(
            @Key(
                    value =
                            "How many random walks are made. If the run has a `dihedral` block, they get dihedrals of type 1",
                    least = 1,
                    most = SystemSummary.MAX_PARTICLES)
            long count,

            @Key(value = "The beads of each", least = 2, most = SystemSummary.MAX_PARTICLES)
            long length,

            @Key(value = "The distance between two bonded beads", sign = Key.Sign.POSITIVE)
            double bondLength,

            @Key(
                    value = "The least angle between two bonds, in degrees up to 150",
                    usual = "60",
                    sign = Key.Sign.NOT_NEGATIVE)
            double minAngle,

            @Key(value = "Those of the beads, which repeat along a chain", usual = PartialConfiguration.USUAL_TYPE)
            Optional<List<String>> types,

            @Key("Another type for the first bead") Optional<String> firstType,

            @Key(value = "That of the bonds", usual = "1", least = 1, most = MOST_TYPES)
            long bondType,

            @Key(
                    value = "That of the angles; 0 means none",
                    usual = "1 if the run has an `angle` block",
                    most = MOST_TYPES)
            Optional<Long> angleType,

            @Key(value = "A [region](#regions) for the first bead", usual = "`region`")
            Optional<Solids.RegionSpec> start,

            @Key(value = FreeSpace.Spec.KEYS, inline = true) FreeSpace.Spec space) {}

    static final Builder<Spec> BUILDER = new Builder<>("chains", Spec.class, Chains::build);

    private Chains() {}

    private static void build(Spec spec, PartialConfiguration partial) {
        int length = (int) spec.length;
        partial.makeRoom((double) spec.count * length, partial.where("count"));
        FreeSpace freeSpace = new FreeSpace(partial, spec.space);
        Walk walk = walk(spec, partial, freeSpace);
        int[] types = spec.types
                .map(names -> names.stream()
                        .mapToInt(name -> partial.type("types", name, 0))
                        .toArray())
                .orElseGet(() -> new int[] {partial.type("types", Optional.empty())});
        if (types.length == 0) {
            throw new KeyException("types", "is empty. Name the types of the beads, which repeat along the chain.");
        }
        int firstType = spec.firstType.isPresent() ? partial.type("first-type", spec.firstType) : types[0];
        int bondType = (int) spec.bondType - 1;
        int angleType = spec.angleType.orElse(partial.uses("angle") ? 1L : 0L).intValue() - 1;
        boolean twisted = partial.uses("dihedral");
        Solid start = Solids.region("start", spec.start.or(spec.space::region), partial.box);
        for (long placed = 0; placed < spec.count; placed++) {
            long sofar = placed;
            List<double[]> beads = walk.of(length, start).orElseThrow(() -> FreeSpace.full(sofar, "chains"));
            int molecule = partial.nextMolecule();
            for (int place = 0; place < length; place++) {
                int id = partial.nextId();
                int[] links = Connectivity.inChain(molecule, id, place, length, bondType, angleType);
                for (int first = Math.max(0, place - 3); twisted && first <= Math.min(place, length - 4); first++) {
                    int firstId = id + first - place;
                    links = Connectivity.withNote(
                            links, Connectivity.DIHEDRAL, 0, firstId, firstId + 1, firstId + 2, firstId + 3);
                }
                freeSpace.put(place == 0 ? firstType : types[place % types.length], beads.get(place), links);
            }
        }
    }

    private static Walk walk(Spec spec, PartialConfiguration partial, FreeSpace freeSpace) {
        if (spec.minAngle > 150) {
            throw new KeyException("min-angle", "can be at most 150 degrees. Lower it.");
        } else if (2 * spec.bondLength >= partial.box.shortestSide()) {
            throw new KeyException("bond-length", "is over half the box. Enlarge the box.");
        }
        return new Walk(partial, freeSpace, spec.bondLength, spec.minAngle);
    }
}
