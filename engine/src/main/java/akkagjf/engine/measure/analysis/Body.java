package akkagjf.engine.measure.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Some particles that are taken as one, with their unwrapped positions. Tensors are in the order of {@code TermSums.COMPONENTS}. */
public record Body(int[] slots, IntToDoubleFunction masses, Vector position) {
    private static final int[] FIRST = {0, 1, 2, 0, 0, 1};
    private static final int[] SECOND = {0, 1, 2, 1, 2, 2};

    /** Something that each particle has along each axis. */
    public interface Vector {
        double of(int axis, int slot);
    }

    /** Of a value of each of some slots, in their order. */
    public static double sum(int[] slots, IntToDoubleFunction value) {
        double sum = 0;
        for (int slot : slots) {
            sum += value.applyAsDouble(slot);
        }
        return sum;
    }

    public double mass() {
        return sum(slots, masses);
    }

    /** Weighted by mass. */
    public double[] mean(Vector a) {
        double total = mass();
        double[] mean = new double[3];
        Arrays.setAll(
                mean,
                axis -> total > 0 ? sum(slots, slot -> masses.applyAsDouble(slot) * a.of(axis, slot)) / total : 0);
        return mean;
    }

    public double[] centre() {
        return mean(position);
    }

    /** The positions from the centre. */
    public Vector arms() {
        double[] centre = centre();
        return (axis, slot) -> position.of(axis, slot) - centre[axis];
    }

    /** Σ m·a⊗a. */
    public double[] moments(Vector a) {
        double[] moments = new double[FIRST.length];
        Arrays.setAll(
                moments,
                nth -> sum(
                        slots, slot -> masses.applyAsDouble(slot) * a.of(FIRST[nth], slot) * a.of(SECOND[nth], slot)));
        return moments;
    }

    /** The tensor of gyration. */
    public double[] gyration() {
        double mass = mass();
        return Arrays.stream(moments(arms()))
                .map(sum -> mass > 0 ? sum / mass : 0)
                .toArray();
    }

    /** The trace of that, for a caller that has the {@link #centre} already. */
    double squareRadius(double[] centre) {
        double moment = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int slot : slots) {
                double arm = position.of(axis, slot) - centre[axis];
                moment += masses.applyAsDouble(slot) * arm * arm;
            }
        }
        return moment / mass();
    }
}
