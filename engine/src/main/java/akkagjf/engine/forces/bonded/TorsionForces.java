package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.Smooth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The dihedrals and impropers of a cell's particles. Each of the four evaluates the term for itself. The angle is 180°
 * for a trans chain, and its gradient is that of A. Blondel and M. Karplus, J. Comput. Chem. 17, 1132 (1996).
 */
final class TorsionForces {
    /** The place says which of the four slots is the owned one. */
    private record Entry(Smooth potential, boolean improper, int[] slots, int place) {}

    private final Bonded bonded;
    private final BondLimits limits;
    private final Sites sites;
    private final List<Entry> entries = new ArrayList<>();

    // The term at hand: the vectors 1 − 2, 2 − 3 and 4 − 3, the normals of its two planes, and the force on each
    // particle.
    private final double[] f = new double[3];
    private final double[] g = new double[3];
    private final double[] h = new double[3];
    private final double[] a = new double[3];
    private final double[] b = new double[3];
    private final double[][] force = new double[4][3];

    TorsionForces(BondLimits limits, Sites sites) {
        this.limits = limits;
        bonded = limits.bonded();
        this.sites = sites;
    }

    void clear() {
        entries.clear();
    }

    /** Adds the term whose note starts at an index of a particle's links. */
    void add(int slot, int[] links, int at, SlotIndex index) {
        boolean improper = links[at] == Connectivity.IMPROPER;
        List<Smooth> potentials = improper ? bonded.impropers() : bonded.dihedrals();
        if (potentials.isEmpty()) {
            return;
        }
        int[] slots = new int[4];
        int place = 0;
        for (int nth = 0; nth < 4; nth++) {
            slots[nth] = index.slotOf(links[at + 2 + nth]);
            place = slots[nth] == slot ? nth : place;
            if (slots[nth] == SlotIndex.ABSENT) {
                throw broken(Arrays.stream(links, at + 2, at + Connectivity.NOTE_SIZE));
            }
        }
        entries.add(new Entry(potentials.get(links[at + 1]), improper, slots, place));
    }

    void addTo(Forces forces) {
        double reach2 = limits.longestSpan() * limits.longestSpan();
        for (Entry term : entries) {
            int own = term.slots[term.place];
            for (int slot : term.slots) {
                if (sites.separation(own, slot, f) >= reach2) {
                    throw broken(Arrays.stream(term.slots).map(each -> sites.id[each]));
                }
            }
            evaluate(term);
            for (int axis = 0; axis < 3; axis++) {
                forces.add(axis, own, force[term.place][axis]);
            }
        }
    }

    /** The second particle of a term measures it. Its virial has no trace. */
    void measure(TermSums sums) {
        for (Entry term : entries) {
            if (term.place == 1) {
                double energy = term.potential.at(evaluate(term));
                (term.improper ? sums.improperEnergy : sums.dihedralEnergy).add(energy);
                sums.addProduct(1, f, force[0]);
                sums.addProduct(-1, g, force[2]);
                sums.addProduct(-1, g, force[3]);
                sums.addProduct(1, h, force[3]);
                sums.share(term.improper ? "improper" : "dihedral", energy, term.slots);
            }
        }
    }

    /** Sets the forces, and returns the angle. Three particles in a line have no plane, and feel nothing. */
    private double evaluate(Entry term) {
        double f2 = sites.separation(term.slots[0], term.slots[1], f);
        double g2 = sites.separation(term.slots[1], term.slots[2], g);
        double h2 = sites.separation(term.slots[3], term.slots[2], h);
        double length = Math.sqrt(g2);
        cross(f, g, a);
        cross(h, g, b);
        double a2 = dot(a, a);
        double b2 = dot(b, b);
        double angle = StrictMath.atan2(-length * dot(f, b), dot(a, b));
        boolean planes = a2 > 1e-12 * f2 * g2 && b2 > 1e-12 * h2 * g2;
        double torque = planes ? term.potential.slope(angle) : 0;
        if (!(Math.abs(torque) < ExactPairs.HUGE)) {
            int id = sites.id[term.slots[1]];
            throw new UnstableException(
                    id,
                    "the force of a dihedral or improper at particle " + id + " is not finite",
                    "Check its formula or table.");
        }
        for (int axis = 0; axis < 3; axis++) {
            double first = planes ? torque * length / a2 * a[axis] : 0;
            double last = planes ? -torque * length / b2 * b[axis] : 0;
            double shift = planes ? (dot(f, g) * first + dot(h, g) * last) / g2 : 0;
            force[0][axis] = first;
            force[1][axis] = -first - shift;
            force[2][axis] = -last + shift;
            force[3][axis] = last;
        }
        return angle;
    }

    private static void cross(double[] u, double[] v, double[] result) {
        result[0] = u[1] * v[2] - u[2] * v[1];
        result[1] = u[2] * v[0] - u[0] * v[2];
        result[2] = u[0] * v[1] - u[1] * v[0];
    }

    private static double dot(double[] u, double[] v) {
        return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    }

    private UnstableException broken(IntStream ids) {
        return UnstableException.ofLength(
                Integer.MAX_VALUE,
                "the dihedral or improper of particles "
                        + ids.mapToObj(Integer::toString).collect(Collectors.joining(", "))
                        + " spans more than three of the longest bonds, " + Words.number(limits.longestSpan()),
                limits.canGrow(sites.box()));
    }
}
