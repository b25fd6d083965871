package akkagjf.engine.build;

import akkagjf.engine.geometry.Solid;
import akkagjf.engine.geometry.Solids;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Feature;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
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
                            Feature.under("start", Solids.KEYS).stream())
                    .toList(),
            Chains::build);

    private static final int MOST_TYPES = 4096;

    private Chains() {}

    private static void build(Section block, Assembly assembly) {
        int length = (int) block.whole("length", 2, Inventory.MAX_PARTICLES);
        long count = block.whole("count", 1, Inventory.MAX_PARTICLES);
        assembly.makeRoom((double) count * length, block.where("count"));
        Vacancy vacancy = new Vacancy(assembly, block);
        Walk walk = walk(block, assembly, vacancy);
        int[] types = block.has("types")
                ? block.oneOrMore("types").stream()
                        .mapToInt(name -> assembly.type(block, "types", name, 0))
                        .toArray()
                : new int[] {assembly.type(block, "types")};
        if (types.length == 0) {
            throw block.error("types", "is empty. Name the types of the beads, which repeat along the chain.");
        }
        int firstType = block.has("first-type") ? assembly.type(block, "first-type") : types[0];
        int bondType = block.has("bond-type") ? (int) block.whole("bond-type", 1, MOST_TYPES) - 1 : 0;
        int angleType = block.has("angle-type")
                ? (int) block.whole("angle-type", 0, MOST_TYPES) - 1
                : assembly.uses("angle") ? 0 : -1;
        boolean twisted = assembly.uses("dihedral");
        Solid start = Solids.region(block, block.has("start") ? "start" : "region", assembly.box);
        for (long placed = 0; placed < count; placed++) {
            long sofar = placed;
            List<double[]> beads = walk.of(length, start).orElseThrow(() -> vacancy.full(sofar, "chains"));
            int molecule = assembly.nextMolecule();
            for (int place = 0; place < length; place++) {
                int id = assembly.nextId();
                int[] links = Connectivity.inChain(molecule, id, place, length, bondType, angleType);
                for (int first = Math.max(0, place - 3); twisted && first <= Math.min(place, length - 4); first++) {
                    int firstId = id + first - place;
                    links = Connectivity.withNote(
                            links, Connectivity.DIHEDRAL, 0, firstId, firstId + 1, firstId + 2, firstId + 3);
                }
                vacancy.put(place == 0 ? firstType : types[place % types.length], beads.get(place), links);
            }
        }
    }

    private static Walk walk(Section block, Assembly assembly, Vacancy vacancy) {
        double angle = block.has("min-angle") ? block.nonNegative("min-angle") : 60;
        if (angle > 150) {
            throw block.error("min-angle", "can be at most 150 degrees. Lower it.");
        } else if (2 * block.positive("bond-length") >= assembly.box.shortestSide()) {
            throw block.error("bond-length", "is over half the box. Enlarge the box.");
        }
        return new Walk(assembly, vacancy, block.positive("bond-length"), angle);
    }
}
