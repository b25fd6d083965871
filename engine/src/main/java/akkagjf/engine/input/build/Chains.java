package akkagjf.engine.input.build;

import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.groups.Regions;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.stream.Stream;

/** Adds chains as random walks. */
final class Chains {
    static final Builder BUILDER = new Builder(
            "chains",
            Stream.concat(
                            Builder.withRegion(
                                    "count",
                                    "length",
                                    "bond-length",
                                    "min-angle",
                                    "types",
                                    "first-type",
                                    "bond-type",
                                    "angle-type",
                                    "min-distance")
                                    .stream(),
                            Declaration.under("start", Regions.KEYS).stream())
                    .toList(),
            Chains::build);

    private static final int MOST_TYPES = 4096;

    private Chains() {}

    private static void build(Section block, PartialConfiguration partial) {
        int length = (int) block.whole("length", 2, SystemSummary.MAX_PARTICLES);
        long count = block.whole("count", 1, SystemSummary.MAX_PARTICLES);
        partial.makeRoom((double) count * length, block.where("count"));
        FreeSpace freeSpace = new FreeSpace(partial, block);
        Walk walk = walk(block, partial, freeSpace);
        int[] types = block.has("types")
                ? block.oneOrMore("types").stream()
                        .mapToInt(name -> partial.type(block, "types", name, 0))
                        .toArray()
                : new int[] {partial.type(block, "types")};
        if (types.length == 0) {
            throw block.error("types", "is empty. Name the types of the beads, which repeat along the chain.");
        }
        int firstType = block.has("first-type") ? partial.type(block, "first-type") : types[0];
        int bondType = block.has("bond-type") ? (int) block.whole("bond-type", 1, MOST_TYPES) - 1 : 0;
        int angleType = block.has("angle-type")
                ? (int) block.whole("angle-type", 0, MOST_TYPES) - 1
                : partial.uses("angle") ? 0 : -1;
        boolean twisted = partial.uses("dihedral");
        Solid start = Regions.read(block, block.has("start") ? "start" : "region", partial.box);
        for (long placed = 0; placed < count; placed++) {
            long sofar = placed;
            List<double[]> beads = walk.of(length, start).orElseThrow(() -> freeSpace.full(sofar, "chains"));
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

    private static Walk walk(Section block, PartialConfiguration partial, FreeSpace freeSpace) {
        double angle = block.has("min-angle") ? block.nonNegative("min-angle") : 60;
        if (angle > 150) {
            throw block.error("min-angle", "can be at most 150 degrees. Lower it.");
        } else if (2 * block.positive("bond-length") >= partial.box.shortestSide()) {
            throw block.error("bond-length", "is over half the box. Enlarge the box.");
        }
        return new Walk(partial, freeSpace, block.positive("bond-length"), angle);
    }
}
