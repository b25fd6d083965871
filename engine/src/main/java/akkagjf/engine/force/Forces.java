package akkagjf.engine.force;

import java.util.Arrays;

/** The force on each owned slot: a count of quanta from the pair kernel, and everything else unrounded, in force units. */
public final class Forces {
    public final double quantum;
    public final int[][] quanta = new int[3][0];

    /** Meaningful while {@link #hasUnrounded}. Plain pair systems never touch it. */
    public final double[][] unrounded = new double[3][0];

    public boolean hasUnrounded;

    private int slots;

    public Forces(double quantum) {
        this.quantum = quantum;
    }

    /** Starts a new sum. The pair kernel, if there is one, overwrites all quanta. */
    public void begin(int ownedSlots) {
        slots = ownedSlots;
        hasUnrounded = false;
        if (slots > quanta[0].length) {
            Arrays.setAll(quanta, _ -> new int[slots + slots / 32]);
        }
    }

    /** The arrays to add other forces to. */
    public double[][] openUnrounded() {
        for (int axis = 0; axis < 3 && !hasUnrounded; axis++) {
            Arrays.fill(reserveUnrounded()[axis], 0, slots, 0);
        }
        hasUnrounded = true;
        return unrounded;
    }

    /** The same arrays with whatever they hold, for a first term that sets them all. */
    double[][] reserveUnrounded() {
        if (unrounded[0].length < slots) {
            Arrays.setAll(unrounded, _ -> new double[quanta[0].length]);
        }
        return unrounded;
    }

    /** Sets a whole number of quanta, which goes to the unrounded forces if it is too large for an {@code int}. */
    public void store(int axis, int slot, double count) {
        boolean fits = count == (int) count;
        quanta[axis][slot] = fits ? (int) count : 0;
        if (!fits) {
            openUnrounded()[axis][slot] += count * quantum;
        }
    }

    /** Adds a force to the unrounded forces. */
    void add(int axis, int slot, double force) {
        if (force != 0) {
            (hasUnrounded ? unrounded : openUnrounded())[axis][slot] += force;
        }
    }

    /** Adds other forces on the same slots to the unrounded forces. */
    public void addAll(Forces other) {
        for (int axis = 0; axis < 3; axis++) {
            double[] sum = openUnrounded()[axis];
            // Plain enough for C2 to make vector code of it.
            int[] counts = other.quanta[axis];
            for (int slot = 0; slot < slots && !other.hasUnrounded; slot++) {
                sum[slot] += counts[slot] * other.quantum;
            }
            for (int slot = 0; slot < slots && other.hasUnrounded; slot++) {
                sum[slot] += other.total(axis, slot);
            }
        }
    }

    public double total(int axis, int slot) {
        return Math.fma(quanta[axis][slot], quantum, hasUnrounded ? unrounded[axis][slot] : 0);
    }
}
