package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.TileColumns.CONSTANTS;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.form.TileColumns.STRIDE;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;

import akkagjf.engine.spi.potential.LennardJones;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;

/** s⁷ + pull·s⁴ with s = size/r². The size is scaled so that the repulsion needs no coefficient. */
public record LennardJonesForm(TypeConstant size, TypeConstant pull) implements PairForm {
    static Optional<PairForm> of(PairSet pairs) {
        return pairs.isAll(LennardJones.class::isInstance)
                ? Optional.of(new LennardJonesForm(
                        pairs.floats(each -> size(pairs, (LennardJones) each)),
                        pairs.floats(each -> pull(pairs, (LennardJones) each))))
                : Optional.empty();
    }

    private static double size(PairSet pairs, LennardJones potential) {
        double sigma2 = pairs.square(potential.sigma());
        return StrictMath.pow(pairs.energy(48 * potential.epsilon()) / sigma2, 1.0 / 7) * sigma2;
    }

    private static double pull(PairSet pairs, LennardJones potential) {
        double sigma2 = pairs.square(potential.sigma());
        double scale = size(pairs, potential) / sigma2;
        return scale == 0 ? 0 : -pairs.energy(24 * potential.epsilon()) / sigma2 / StrictMath.pow(scale, 4);
    }

    @Override
    public List<TypeConstant> constants() {
        return List.of(size, pull);
    }

    @Override
    public float factor(int pair, float r2) {
        float s = size.at(pair) / r2;
        float s2 = s * s;
        return s2 * s2 * Math.fma(s2, s, pull.at(pair));
    }

    @Override
    public boolean evaluate(TileColumns columns) {
        Vectors.evaluate(columns.values, columns.lanes());
        return false;
    }

    private static final class Vectors {
        static void evaluate(float[] values, int lanes) {
            for (int lane = 0; lane < lanes; lane += COUNT) {
                FloatVector size = FloatVector.fromArray(FLOATS, values, CONSTANTS + lane);
                FloatVector pull = FloatVector.fromArray(FLOATS, values, CONSTANTS + STRIDE + lane);
                FloatVector s = size.div(FloatVector.fromArray(FLOATS, values, R2 + lane));
                FloatVector s2 = s.mul(s);
                s2.mul(s2).mul(s2.fma(s, pull)).intoArray(values, R2 + lane);
            }
        }
    }
}
