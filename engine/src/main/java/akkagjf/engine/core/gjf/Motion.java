package akkagjf.engine.core.gjf;

import java.util.OptionalDouble;

/**
 * How one kind of particle moves.
 *
 * @param temperature that of its own bath, if it is not the stage's
 * @param held a bit for each axis along which it ignores forces and noise
 * @param velocity along those axes; NaN where each particle keeps its own
 * @param unbathed a bit for each axis along which the bath leaves it alone
 */
public record Motion(GjfStep step, OptionalDouble temperature, int held, double[] velocity, int unbathed) {
    public static final int ALL_AXES = 0b111;

    public Motion(GjfStep step, OptionalDouble temperature, int held, double[] velocity) {
        this(step, temperature, held, velocity, 0);
    }

    public GjfStep stepAlong(int axis) {
        return (unbathed >> axis & 1) == 0 ? step : GjfStep.of(Method.I, step.dt(), step.mass(), 0);
    }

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
