package akkagjf.engine.build;

import akkagjf.engine.geometry.Solid;
import akkagjf.engine.geometry.Solids;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Feature;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds chains as random walks. A walk that gets stuck goes some beads back, and in the end starts again elsewhere. */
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
            (block, assembly) -> new Chains(block, assembly).build());

    private static final int DIRECTIONS = 50;
    private static final int MOST_TYPES = 4096;

    private final Section block;
    private final Assembly assembly;
    private final Vacancy vacancy;
    private final int length;
    private final double bond;

    /** The largest cosine of the angle between two successive bonds, at the bead that they share. */
    private final double sharpest;

    private Chains(Section block, Assembly assembly) {
        this.block = block;
        this.assembly = assembly;
        vacancy = new Vacancy(assembly, block);
        length = (int) block.whole("length", 2, Inventory.MAX_PARTICLES);
        bond = block.positive("bond-length");
        double angle = block.has("min-angle") ? block.nonNegative("min-angle") : 60;
        if (angle > 150) {
            throw block.error("min-angle", "can be at most 150 degrees. Lower it.");
        } else if (2 * bond >= assembly.box.shortestSide()) {
            throw block.error("bond-length", "is over half the box. Enlarge the box.");
        }
        sharpest = StrictMath.cos(Math.toRadians(angle));
    }

    private void build() {
        long count = block.whole("count", 1, Inventory.MAX_PARTICLES);
        assembly.makeRoom((double) count * length, block.where("count"));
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
        boolean bent = assembly.root.has("angle")
                || assembly.root.sections("stages").stream().anyMatch(stage -> stage.has("angle"));
        int angleType = block.has("angle-type") ? (int) block.whole("angle-type", 0, MOST_TYPES) - 1 : bent ? 0 : -1;
        Solid start = Solids.region(block, block.has("start") ? "start" : "region", assembly.box);
        for (long placed = 0; placed < count; placed++) {
            long sofar = placed;
            List<double[]> beads = Stream.generate(() -> vacancy.candidate(start))
                    .limit(Vacancy.TRIES)
                    .filter(r -> start.contains(assembly.box, r) && vacancy.isClear(r))
                    .limit(100)
                    .map(this::walk)
                    .filter(walk -> walk.size() == length)
                    .findFirst()
                    .orElseThrow(() -> vacancy.full(sofar, "chains"));
            int molecule = assembly.nextMolecule();
            for (int place = 0; place < length; place++) {
                vacancy.put(
                        place == 0 ? firstType : types[place % types.length],
                        beads.get(place),
                        Connectivity.inChain(molecule, assembly.nextId(), place, length, bondType, angleType));
            }
        }
    }

    /** As far as it gets. */
    private List<double[]> walk(double[] first) {
        List<double[]> beads = new ArrayList<>(List.of(first));
        for (int setbacks = 0; beads.size() < length && setbacks < 20 + length; ) {
            Optional<double[]> next = Stream.generate(() -> assembly.draws.direction(assembly.box.dimension()))
                    .limit(DIRECTIONS)
                    .filter(direction -> beads.size() < 2 || cosine(beads, direction) <= sharpest)
                    .map(direction -> IntStream.range(0, 3)
                            .mapToDouble(axis -> beads.getLast()[axis] + bond * direction[axis])
                            .toArray())
                    .filter(r -> vacancy.admits(r) && avoids(beads, r))
                    .findFirst();
            next.ifPresent(beads::add);
            if (next.isEmpty()) {
                beads.subList(Math.max(1, beads.size() - 1 - setbacks++ % 8), beads.size())
                        .clear();
            }
        }
        return beads;
    }

    private boolean avoids(List<double[]> beads, double[] r) {
        return !block.has("min-distance")
                || beads.subList(0, beads.size() - 1).stream().noneMatch(bead -> vacancy.isTooClose(r, bead));
    }

    private double cosine(List<double[]> beads, double[] direction) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (beads.get(beads.size() - 2)[axis] - beads.getLast()[axis]) * direction[axis];
        }
        return sum / bond;
    }
}
