package akkagjf.engine.core.gjf;

import java.util.OptionalDouble;

/**
 * How one kind of particle moves.
 *
 * @param temperature that of its own bath, if it is not the stage's
 * @param held a bit for each axis along which it ignores forces and noise
 * @param velocity along those axes; NaN where each particle keeps its own
 */
public record Motion(GjfStep step, OptionalDouble temperature, int held, double[] velocity) {
    public static final int ALL_AXES = 0b111;

    public boolean isFree(int axis) {
        return (held >> axis & 1) == 0;
    }

    public int freeAxes() {
        return 3 - Integer.bitCount(held);
    }

    /** Whether it is carried along at a set velocity. */
    public boolean isCarried() {
        return velocity[0] != 0 || velocity[1] != 0 || velocity[2] != 0;
    }
}
