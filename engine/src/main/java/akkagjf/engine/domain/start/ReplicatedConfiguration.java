package akkagjf.engine.domain.start;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.stream.IntStream;

/**
 * A configuration repeated along each axis, as by LAMMPS's {@code replicate}: each copy's ids and molecule ids follow
 * the highest of the copy before. A bond that crossed the small box's boundary joins the neighbouring copy. The original
 * is held in memory while the copies are made; they are not.
 */
public final class ReplicatedConfiguration extends DerivedConfiguration {

    private Particles base = new Particles(false);
    /** For each axis and particle, the copies that its molecule's bonds cross on the way to it, where image flags do not say so. */
    private int[][] detours = {};

    private final Box small;
    private final int[] times;
    private final int copies;
    private final int idStride;
    private final int moleculeStride;
    private final SystemSummary system;

    public ReplicatedConfiguration(Configuration original, int[] times, String where) {
        super(original);
        SystemSummary one = original.system();
        HeapEstimate.checkCount((double) one.particles() * times[0] * times[1] * times[2], where);
        this.times = times.clone();
        copies = times[0] * times[1] * times[2];
        small = one.box();
        int highestId = 0;
        int highestMolecule = 0;
        for (Iterator<Particles> batches = original.batches(); batches.hasNext(); ) {
            Particles batch = batches.next();
            for (int slot = 0; slot < batch.count; slot++) {
                highestId = Math.max(highestId, batch.id[slot]);
                highestMolecule =
                        Math.max(highestMolecule, batch.linked ? Connectivity.molecule(batch.links[slot]) : 0);
            }
        }
        idStride = highestId;
        moleculeStride = highestMolecule;
        if ((long) Math.max(idStride, moleculeStride) * copies > SystemSummary.MAX_PARTICLES) {
            throw new BadInputException(where + ": the copies' ids would pass " + SystemSummary.MAX_PARTICLES
                    + ". Renumber the file from 1.");
        }
        system = new SystemSummary(
                        new Box(
                                IntStream.range(0, 3).mapToDouble(small::origin).toArray(),
                                IntStream.range(0, 3)
                                        .mapToDouble(axis -> small.length(axis) * times[axis])
                                        .toArray()),
                        one.types(),
                        one.counts().stream().map(count -> count * copies).toList(),
                        one.masses(),
                        one.linked(),
                        one.bonds().times(copies),
                        one.angles().times(copies),
                        one.history())
                .withTorsions(one.dihedrals().times(copies), one.impropers().times(copies));
    }

    @Override
    public SystemSummary system() {
        return system;
    }

    @Override
    public Iterator<Particles> batches() {
        // Not sooner, so that a system which is too large for the heap is refused before it fills it.
        if (base.count == 0) {
            base = new Particles(system.linked());
            original.batches().forEachRemaining(base::addAll);
            detours = detours();
        }
        return Batches.of(system.particles(), this::batch);
    }

    private Particles batch(long from, long to) {
        Particles batch = base.emptyCopy();
        for (long nth = from; nth < to; nth++) {
            int copy = (int) (nth / base.count);
            int source = (int) (nth % base.count);
            int[] place = {copy % times[0], copy / times[0] % times[1], copy / (times[0] * times[1])};
            int slot = batch.add(base, source);
            batch.id[slot] += copy * idStride;
            for (int axis = 0; axis < 3; axis++) {
                double coordinate =
                        small.origin(axis) + base.unwrapped(small, axis, source) + place[axis] * small.length(axis);
                batch.place(system.box(), axis, slot, coordinate, 0);
            }
            if (batch.linked) {
                batch.links[slot] = relinked(source, place);
            }
        }
        return batch;
    }

    private int[][] detours() {
        int[][] all = new int[3][base.linked ? base.count : 0];
        BitSet reached = new BitSet();
        Deque<Integer> queue = new ArrayDeque<>();
        for (int root = 0; root < all[0].length; root = reached.nextClearBit(root)) {
            reached.set(root);
            for (queue.add(root); !queue.isEmpty(); ) {
                int from = queue.remove();
                Connectivity.partners(base.links[from])
                        .map(base::firstFrom)
                        .filter(to -> !reached.get(to) && base.links[to][0] == base.links[from][0])
                        .forEach(to -> {
                            reached.set(to);
                            queue.add(to);
                            IntStream.range(0, 3)
                                    .forEach(axis -> all[axis][to] = all[axis][from] + boxesApart(axis, from, to));
                        });
            }
        }
        return all;
    }

    private int boxesApart(int axis, int source, int partner) {
        return (int) Math.rint((double) (base.ticks[axis][source] - base.ticks[axis][partner]) / Box.TICKS);
    }

    private int[] relinked(int source, int[] place) {
        int[] links = base.links[source].clone();
        int[] home = IntStream.range(0, 3)
                .map(axis -> Math.floorMod(place[axis] - detours[axis][source], times[axis]))
                .toArray();
        links[0] += links[0] == 0 ? 0 : copyAt(home) * moleculeStride;
        for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
            links[at + 1] = idIn(nearestCopy(place, source, links[at + 1]), links[at + 1]);
        }
        for (int at = Connectivity.firstAngle(links);
                at < Connectivity.firstNote(links);
                at += Connectivity.ANGLE_SIZE) {
            int centre = base.firstFrom(links[at + 2]);
            int[] centrePlace = nearestCopy(place, source, links[at + 2]);
            for (int member = at + 1; member <= at + 3; member++) {
                links[member] = idIn(nearestCopy(centrePlace, centre, links[member]), links[member]);
            }
        }
        IntStream.concat(
                        Connectivity.notes(links, Connectivity.DIHEDRAL),
                        Connectivity.notes(links, Connectivity.IMPROPER))
                .forEach(at -> relinkChain(links, at + 2, source, place));
        return links;
    }

    /** Follows the four particles of a term outwards from the one whose record this is. */
    private void relinkChain(int[] links, int first, int source, int[] place) {
        int[] ids = Arrays.copyOfRange(links, first, first + 4);
        int own = IntStream.range(0, 4)
                .filter(nth -> ids[nth] == base.id[source])
                .findFirst()
                .orElseThrow();
        for (int direction : new int[] {-1, 1}) {
            int[] copy = place;
            for (int nth = own; nth >= 0 && nth < 4; nth += direction) {
                copy = nth == own ? place : nearestCopy(copy, base.firstFrom(ids[nth - direction]), ids[nth]);
                links[first + nth] = idIn(copy, ids[nth]);
            }
        }
    }

    /** The copy that holds the nearest image of a partner, seen from a particle in a given copy. */
    private int[] nearestCopy(int[] place, int source, int partnerId) {
        int partner = base.firstFrom(partnerId);
        int[] nearest = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            nearest[axis] = Math.floorMod(place[axis] + boxesApart(axis, source, partner), times[axis]);
        }
        return nearest;
    }

    private int idIn(int[] place, int id) {
        return id + idStride * copyAt(place);
    }

    private int copyAt(int[] place) {
        return place[0] + times[0] * (place[1] + times[1] * place[2]);
    }
}
