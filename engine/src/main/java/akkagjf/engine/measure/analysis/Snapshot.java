package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The whole state at one step. A particle goes by its place in the order of ids. */
public final class Snapshot {

    public final Model model;
    public final long step;
    final Box box;
    public final Particles particles;

    private double[][] whole = {};

    public Snapshot(Model model, long step, Particles particles) {
        this.model = model;
        this.step = step;
        this.particles = particles;
        box = model.box();
    }

    int[] members(BitSet kinds) {
        return IntStream.range(0, particles.count)
                .filter(slot -> kinds.get(particles.kind(slot)))
                .toArray();
    }

    double mass(int slot) {
        return model.mass(particles, slot);
    }

    /** Zero for a particle that is in no molecule. */
    int molecule(int slot) {
        return particles.linked ? Connectivity.molecule(particles.links[slot]) : 0;
    }

    /** The members of each molecule that are of some kinds, by rising molecule id. */
    List<int[]> molecules(BitSet kinds) {
        Map<Integer, IntStream.Builder> byId = new TreeMap<>();
        Arrays.stream(members(kinds))
                .filter(slot -> molecule(slot) != 0)
                .forEach(slot -> byId.computeIfAbsent(molecule(slot), _ -> IntStream.builder())
                        .add(slot));
        return byId.values().stream().map(slots -> slots.build().toArray()).toList();
    }

    /** Unwrapped coordinates by axis. Whatever is bonded is in one piece, also where the image flags of a file did not say so. */
    public double[][] whole() {
        if (whole.length == 0) {
            whole = IntStream.range(0, 3)
                    .mapToObj(axis -> IntStream.range(0, particles.count)
                            .mapToDouble(slot -> particles.coordinate(box, axis, slot))
                            .toArray())
                    .toArray(double[][]::new);
            BitSet reached = new BitSet();
            int[] queue = new int[particles.count];
            for (int root = 0; root < particles.count && particles.linked; root = reached.nextClearBit(root)) {
                join(root, reached, queue);
            }
        }
        return whole;
    }

    private void join(int root, BitSet reached, int[] queue) {
        reached.set(root);
        queue[0] = root;
        for (int head = 0, size = 1; head < size; head++) {
            int[] links = particles.links[queue[head]];
            for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
                int partner = particles.firstFrom(links[at + 1]);
                if (partner < particles.count && particles.id[partner] == links[at + 1] && !reached.get(partner)) {
                    reached.set(partner);
                    queue[size++] = partner;
                    for (int axis = 0; axis < 3; axis++) {
                        whole[axis][partner] = whole[axis][queue[head]]
                                + box.nearestImage(axis, whole[axis][partner] - whole[axis][queue[head]]);
                    }
                }
            }
        }
    }

    Body body(int[] slots) {
        double[][] r = whole();
        return new Body(slots, this::mass, (axis, slot) -> r[axis][slot]);
    }

    /** The centre of mass of some particles, unwrapped. */
    double[] centre(int[] slots) {
        return body(slots).centre();
    }

    /** Where along an axis some particles' mass is gathered. On a periodic one that is their mean as points on a circle. */
    double gathering(int[] slots, int axis) {
        if (!box.isPeriodic(axis)) {
            return centre(slots)[axis];
        }
        double cosine = 0;
        double sine = 0;
        for (int slot : slots) {
            double angle = particles.site(axis, slot) * (2 * Math.PI / Box.TICKS);
            cosine += mass(slot) * StrictMath.cos(angle);
            sine += mass(slot) * StrictMath.sin(angle);
        }
        return box.origin(axis) + StrictMath.atan2(sine, cosine) / (2 * Math.PI) * box.length(axis);
    }

    void visitPairs(int[] slots, double distance, PairsWithin.Visitor visitor) {
        new PairsWithin(particles, box, distance).visit(slots, visitor);
    }
}
