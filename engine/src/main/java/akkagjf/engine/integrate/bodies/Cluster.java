package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One cluster of constrained particles at a time, and the linear algebra of SHAKE and RATTLE on it. Constraint c keeps the length of
 * d<sub>c</sub>, the vector to its first particle from its second. A multiplier λ<sub>c</sub> gives those the impulses ±λ<sub>c</sub>·d<sub>c</sub>.
 */
final class Cluster {
    /** The most constraints. */
    static final int MOST = 24;

    /** For the squares of the lengths, as a share. */
    private static final double TOLERANCE = 1e-12;

    private static final int MOST_ITERATIONS = 40;

    int size;

    /** The member with the most constraints. */
    int lead;

    final int[] slots = new int[MOST + 1];
    final double[] mass = new double[MOST + 1];

    /** From where the first member was when the cluster was loaded. */
    final double[][] place = new double[3][MOST + 1];

    final double[][] velocity = new double[3][MOST + 1];

    private final Constraints rules;
    private int count;
    private final int[] first = new int[MOST];
    private final int[] second = new int[MOST];
    private final double[] length = new double[MOST];
    private final double[][] loaded = new double[3][MOST + 1];
    private final double[][] trial = new double[3][MOST + 1];
    private final double[][] coupling = new double[MOST][MOST];
    private final double[][] matrix = new double[MOST][MOST];
    private final double[] multipliers = new double[MOST];

    Cluster(Constraints rules) {
        this.rules = rules;
    }

    /** Takes the particles in a range of some slots, which are in the order of their ids. */
    void load(Particles particles, Box box, int[] all, int from, int to, IntToDoubleFunction massOf) {
        size = to - from;
        System.arraycopy(all, from, slots, 0, size);
        count = 0;
        int most = -1;
        for (int nth = 0; nth < size; nth++) {
            mass[nth] = massOf.applyAsDouble(slots[nth]);
            particles.separation(box, slots[nth], slots[0]).into(loaded, nth);
            Triple.at(loaded, nth).into(place, nth);
            int held = addBonds(particles, nth);
            lead = held > most ? nth : lead;
            most = Math.max(most, held);
        }
        if (size == 3 && count == 2) {
            addAngle(particles.links[slots[lead]], particles);
        }
        couple();
    }

    /** Must follow any change of the masses. */
    void couple() {
        for (int c = 0; c < count; c++) {
            for (int k = 0; k < count; k++) {
                coupling[c][k] = sign(first[c], k) / mass[first[c]] - sign(second[c], k) / mass[second[c]];
            }
        }
    }

    /** Returns how many of a member's bonds are constrained. Each is added by its first end, and once if it is there twice. */
    private int addBonds(Particles particles, int nth) {
        int[] links = particles.links[slots[nth]];
        int held = 0;
        for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
            int other = memberOf(particles, links[at + 1]);
            if (other >= 0 && (held >> other & 1) == 0 && rules.holds(particles, slots[nth], at, slots[other])) {
                held |= 1 << other;
                if (nth < other) {
                    add(nth, other, rules.lengths().get(links[at]));
                }
            }
        }
        return Integer.bitCount(held);
    }

    private void addAngle(int[] links, Particles particles) {
        for (int at = Connectivity.firstAngle(links);
                at < Connectivity.firstNote(links) && count == 2;
                at += Connectivity.ANGLE_SIZE) {
            int one = memberOf(particles, links[at + 1]);
            int other = memberOf(particles, links[at + 3]);
            double cosine = rules.cosines().get(links[at]);
            if (one >= 0 && other >= 0 && links[at + 2] == particles.id[slots[lead]] && !Double.isNaN(cosine)) {
                add(
                        one,
                        other,
                        Math.sqrt(length[0] * length[0] + length[1] * length[1] - 2 * length[0] * length[1] * cosine));
            }
        }
    }

    private void add(int one, int other, double distance) {
        first[count] = one;
        second[count] = other;
        length[count++] = distance;
    }

    private int memberOf(Particles particles, int id) {
        for (int nth = 0; nth < size; nth++) {
            if (particles.id[slots[nth]] == id) {
                return nth;
            }
        }
        return -1;
    }

    private int sign(int member, int constraint) {
        return member == first[constraint] ? 1 : member == second[constraint] ? -1 : 0;
    }

    private Triple across(double[][] values, int constraint) {
        return Triple.at(values, first[constraint]).minus(Triple.at(values, second[constraint]));
    }

    void read(double[][] bySlot, double[][] own) {
        for (int nth = 0; nth < size; nth++) {
            Triple.at(bySlot, slots[nth]).into(own, nth);
        }
    }

    void write(double[][] own, double[][] bySlot) {
        for (int nth = 0; nth < size; nth++) {
            Triple.at(own, nth).into(bySlot, slots[nth]);
        }
    }

    /** How far a member has moved along an axis since it was loaded. */
    double moved(int axis, int nth) {
        return place[axis][nth] - loaded[axis][nth];
    }

    void writePlaces(Particles particles, Box box) {
        for (int axis = 0; axis < box.dimension(); axis++) {
            for (int nth = 0; nth < size; nth++) {
                particles.displace(axis, slots[nth], moved(axis, nth) / box.tick(axis));
            }
        }
    }

    /** Takes from some velocities, or the like, what would change a constrained length. */
    void project(double[][] motion) {
        for (int c = 0; c < count; c++) {
            multipliers[c] = -across(motion, c).dot(across(place, c));
        }
        solve(place);
        push(motion);
    }

    /** Lets the members drift for a time, as RATTLE does. Returns false if no impulses along the constraints keep them. */
    boolean drift(double time) {
        for (int nth = 0; nth < size; nth++) {
            Triple.at(place, nth).plus(Triple.at(velocity, nth).times(time)).into(trial, nth);
        }
        if (!shake()) {
            return false;
        }
        for (int nth = 0; nth < size; nth++) {
            Triple.at(trial, nth).minus(Triple.at(place, nth)).times(1 / time).into(velocity, nth);
            Triple.at(trial, nth).into(place, nth);
        }
        project(velocity);
        return true;
    }

    /** Moves the members to where the constraints hold. A start that is far off is corrected in parts. */
    boolean fit() {
        double[] wanted = length.clone();
        for (int parts : new int[] {1, 32}) {
            boolean solved = true;
            for (int nth = 0; nth < size; nth++) {
                Triple.at(loaded, nth).into(place, nth);
            }
            for (int left = parts; left > 0 && solved; left--) {
                for (int c = 0; c < count; c++) {
                    length[c] = left == 1
                            ? wanted[c]
                            : wanted[c] + (across(place, c).length() - wanted[c]) * (left - 1) / left;
                }
                IntStream.range(0, size).forEach(nth -> Triple.at(place, nth).into(trial, nth));
                solved = shake();
                IntStream.range(0, size).forEach(nth -> Triple.at(trial, nth).into(place, nth));
            }
            if (solved) {
                return Arrays.stream(lostFreedom()).allMatch(lost -> lost > -1e-6 && lost < 3 + 1e-6);
            }
        }
        return false;
    }

    /** Newton's method on the trial places. */
    private boolean shake() {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            boolean met = true;
            for (int c = 0; c < count; c++) {
                Triple d = across(trial, c);
                multipliers[c] = (length[c] * length[c] - d.dot(d)) / 2;
                met &= Math.abs(multipliers[c]) <= TOLERANCE * length[c] * length[c];
            }
            if (met) {
                return true;
            }
            solve(trial);
            push(trial);
        }
        return false;
    }

    /** Replaces what each constraint is off by, along its vector among some places, by the multipliers that correct all of that. */
    private void solve(double[][] places) {
        for (int c = 0; c < count; c++) {
            for (int k = 0; k < count; k++) {
                matrix[c][k] = coupling[c][k] * across(places, c).dot(across(place, k));
            }
        }
        // The matrix is positive definite, or nearly so, and needs no pivoting.
        for (int c = 0; c < count; c++) {
            for (int row = c + 1; row < count; row++) {
                double factor = matrix[row][c] / matrix[c][c];
                for (int k = c + 1; k < count; k++) {
                    matrix[row][k] -= factor * matrix[c][k];
                }
                multipliers[row] -= factor * multipliers[c];
            }
        }
        for (int c = count - 1; c >= 0; c--) {
            for (int k = c + 1; k < count; k++) {
                multipliers[c] -= matrix[c][k] * multipliers[k];
            }
            multipliers[c] /= matrix[c][c];
        }
    }

    private void push(double[][] motion) {
        for (int c = 0; c < count; c++) {
            Triple impulse = across(place, c).times(multipliers[c]);
            Triple.at(motion, first[c]).plus(impulse.times(1 / mass[first[c]])).into(motion, first[c]);
            Triple.at(motion, second[c])
                    .minus(impulse.times(1 / mass[second[c]]))
                    .into(motion, second[c]);
        }
    }

    /** Adds the virial of the forces that keep the constraints, at the present {@link #velocity} and under some accelerations. */
    void addVirial(double[][] accelerations, TermSums sums) {
        for (int c = 0; c < count; c++) {
            multipliers[c] = -across(accelerations, c).dot(across(place, c))
                    - across(velocity, c).dot(across(velocity, c));
        }
        solve(place);
        for (int c = 0; c < count; c++) {
            Triple d = across(place, c);
            sums.addHolding(slots[first[c]], d, d.times(multipliers[c] / 2));
            sums.addHolding(slots[second[c]], d, d.times(multipliers[c] / 2));
        }
    }

    /** For each member, the degrees of freedom that the constraints take from it. */
    double[] lostFreedom() {
        double[] lost = new double[size];
        for (int entry = 0; entry < 3 * size; entry++) {
            Stream.of(trial).forEach(row -> Arrays.fill(row, 0));
            trial[entry % 3][entry / 3] = 1;
            project(trial);
            lost[entry / 3] += 1 - trial[entry % 3][entry / 3];
        }
        return lost;
    }

    /** The furthest that a member can be from the lead. */
    double radius() {
        double[] distance = new double[size];
        Arrays.setAll(distance, nth -> nth == lead ? 0 : Double.POSITIVE_INFINITY);
        for (int round = 0; round < size * count; round++) {
            int c = round % count;
            distance[first[c]] = Math.min(distance[first[c]], distance[second[c]] + length[c]);
            distance[second[c]] = Math.min(distance[second[c]], distance[first[c]] + length[c]);
        }
        return Arrays.stream(distance).max().orElse(0);
    }

    String failure(Particles particles) {
        return "the constraints between the particles "
                + Arrays.stream(slots, 0, size)
                        .mapToObj(slot -> Integer.toString(particles.id[slot]))
                        .collect(Collectors.joining(", "))
                + " cannot be met";
    }
}
