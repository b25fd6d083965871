package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.TileColumns.CONSTANTS;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.form.TileColumns.STRIDE;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;

import akkagjf.engine.forces.potential.AshbaughHatch;
import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;

/** strength·s³·(s³ − ½)/r² with s = σ²/r², and λ times that where it attracts. Lennard-Jones is the case λ = 1. */
record AshbaughHatchForm(TypeConstant sigma, TypeConstant strength, TypeConstant lambda) implements PairForm {
    static Optional<PairForm> of(PairSet pairs) {
        // A large λ would magnify the rounding near the minimum.
        return pairs.isAll(each -> each instanceof LennardJones
                        || (each instanceof AshbaughHatch own && Math.abs(own.lambda()) <= 10))
                ? Optional.of(new AshbaughHatchForm(
                        pairs.floats(each -> general(each).full().sigma() / pairs.tick()),
                        pairs.floats(
                                each -> pairs.energy(48 * general(each).full().epsilon())),
                        pairs.floats(each -> general(each).lambda())))
                : Optional.empty();
    }

    private static AshbaughHatch general(PairPotential potential) {
        return potential instanceof LennardJones plain ? new AshbaughHatch(plain, 1) : (AshbaughHatch) potential;
    }

    @Override
    public List<TypeConstant> constants() {
        return List.of(sigma, strength, lambda);
    }

    @Override
    public float factor(int pair, float r2) {
        float inverse = 1 / r2;
        float s = sigma.at(pair) * sigma.at(pair) * inverse;
        float s3 = s * s * s;
        float full = strength.at(pair) * inverse * s3 * (s3 - 0.5f);
        return s3 < 0.5f ? full * lambda.at(pair) : full;
    }

    @Override
    public boolean evaluate(TileColumns columns) {
        Vectors.evaluate(columns.values, columns.lanes());
        return false;
    }

    private static final class Vectors {
        static void evaluate(float[] values, int lanes) {
            for (int lane = 0; lane < lanes; lane += COUNT) {
                FloatVector sigma = FloatVector.fromArray(FLOATS, values, CONSTANTS + lane);
                FloatVector strength = FloatVector.fromArray(FLOATS, values, CONSTANTS + STRIDE + lane);
                FloatVector lambda = FloatVector.fromArray(FLOATS, values, CONSTANTS + 2 * STRIDE + lane);
                FloatVector inverse =
                        FloatVector.broadcast(FLOATS, 1f).div(FloatVector.fromArray(FLOATS, values, R2 + lane));
                FloatVector s = sigma.mul(sigma).mul(inverse);
                FloatVector s3 = s.mul(s).mul(s);
                FloatVector full = strength.mul(inverse).mul(s3).mul(s3.sub(0.5f));
                full.blend(full.mul(lambda), s3.lt(0.5f)).intoArray(values, R2 + lane);
            }
        }
    }
}
