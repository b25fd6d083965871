package akkagjf.engine.spi.model;

import akkagjf.engine.core.random.Noise;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The force on each owned slot: a count of quanta from the pair kernel, and everything else unrounded, in force units. */
public final class Forces {
    private static final double[][] NONE = new double[3][Noise.BLOCK];

    public final double quantum;
    public final int[][] quanta = new int[3][0];

    /** Meaningful while {@link #dense}. Plain pair systems never touch it. */
    private final double[][] unrounded = new double[3][0];

    public boolean dense;

    /** Until then, the few blocks of slots that have unrounded forces, by their first slot. */
    private final Map<Integer, double[][]> patches = new HashMap<>();

    private int slots;

    /** Meaningful while {@link #twisted}. */
    private final double[][] torques = new double[3][0];

    public boolean twisted;

    public Forces(double quantum) {
        this.quantum = quantum;
    }

    /** Starts a new sum. The pair kernel, if there is one, overwrites all quanta. */
    public void begin(int ownedSlots) {
        slots = ownedSlots;
        dense = false;
        patches.clear();
        twisted = false;
        // The slot after the last takes the terms of ghosts.
        if (slots >= quanta[0].length) {
            Arrays.setAll(quanta, _ -> new int[slots + slots / 32 + 1]);
        }
    }

    /** The arrays to add other forces to. */
    public double[][] openUnrounded() {
        for (int axis = 0; axis < 3 && !dense; axis++) {
            Arrays.fill(reserveUnrounded()[axis], 0, slots, 0);
            for (Map.Entry<Integer, double[][]> patch : patches.entrySet()) {
                int from = patch.getKey();
                System.arraycopy(patch.getValue()[axis], 0, unrounded[axis], from, Math.min(Noise.BLOCK, slots - from));
            }
        }
        dense = true;
        return unrounded;
    }

    /** The arrays to add torques to. */
    public double[][] openTorques() {
        for (int axis = 0; axis < 3 && !twisted; axis++) {
            torques[axis] = torques[axis].length < slots ? new double[quanta[0].length] : torques[axis];
            Arrays.fill(torques[axis], 0, slots, 0);
        }
        twisted = true;
        return torques;
    }

    public double torque(int axis, int slot) {
        return twisted ? torques[axis][slot] : 0;
    }

    /** Puts each slot's {@link #total} into three arrays, which it replaces if they are too short, and returns them. */
    public double[][] totals(double[][] into) {
        for (int axis = 0; axis < 3; axis++) {
            into[axis] = into[axis].length < slots ? new double[quanta[0].length] : into[axis];
            double[] total = into[axis];
            int[] counts = quanta[axis];
            for (int from = 0; from < slots; from += Noise.BLOCK) {
                int length = Math.min(Noise.BLOCK, slots - from);
                System.arraycopy(unroundedAround(axis, from), placeOf(from), total, from, length);
            }
            for (int slot = 0; slot < slots; slot++) {
                total[slot] = Math.fma(counts[slot], quantum, total[slot]);
            }
        }
        return into;
    }

    /** The arrays of {@link #openUnrounded} with whatever they hold, for a first term that sets them all. */
    public double[][] reserveUnrounded() {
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

    /** Adds to the unrounded forces. A large system nearly always has a pair on the exact path, and must not pay for all. */
    public void add(int axis, int slot, double force) {
        if (force == 0) {
            return;
        } else if (slot >= slots) {
            throw new IllegalArgumentException("a force is added to a ghost, and not to a slot that the cell owns,");
        } else if (dense || patches.size() >= slots / (16 * Noise.BLOCK)) {
            openUnrounded()[axis][slot] += force;
        } else {
            patches.computeIfAbsent(slot & -Noise.BLOCK, _ -> new double[3][Noise.BLOCK])[axis][slot % Noise.BLOCK] +=
                    force;
        }
    }

    /** The array that has the unrounded forces of a slot's block, from {@link #placeOf} its first slot. */
    public double[] unroundedAround(int axis, int slot) {
        return (dense ? unrounded : patches.isEmpty() ? NONE : patches.getOrDefault(slot & -Noise.BLOCK, NONE))[axis];
    }

    /** Where {@link #unroundedAround} has a slot. */
    public int placeOf(int slot) {
        return dense ? slot : slot % Noise.BLOCK;
    }

    /** Adds the quanta and the dense unrounded forces of others on the same slots to the unrounded forces. */
    public void addAll(Forces other) {
        for (int axis = 0; axis < 3; axis++) {
            double[] sum = openUnrounded()[axis];
            // Plain enough for C2 to make vector code of it.
            int[] counts = other.quanta[axis];
            for (int slot = 0; slot < slots && !other.dense; slot++) {
                sum[slot] += counts[slot] * other.quantum;
            }
            for (int slot = 0; slot < slots && other.dense; slot++) {
                sum[slot] += other.total(axis, slot);
            }
        }
    }

    public double total(int axis, int slot) {
        return Math.fma(quanta[axis][slot], quantum, unroundedAround(axis, slot)[placeOf(slot)]);
    }
}
