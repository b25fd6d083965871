package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.TileColumns.CONSTANTS;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.form.TileColumns.STRIDE;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;

import akkagjf.engine.forces.potential.WangFrenkel;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * strength·(s − e)·(s·(s − e) + 2s·(s − 1))/r², with s = (σ²/r²)^μ and e its value at the cutoff: Wang and Frenkel's
 * potential for ν = 1. Each pair has its own μ below 16, as in the Mpipi model of proteins.
 */
record WangFrenkelForm(TypeConstant sigma2, TypeConstant strength, TypeConstant end, TypeConstant mu)
        implements PairForm {
    static Optional<PairForm> of(PairSet pairs) {
        // Where the well is narrow, s − e keeps too few digits.
        return pairs.isAll(each -> each instanceof WangFrenkel own && own.nu() == 1 && own.mu() < 16 && end(own) < 0.5)
                ? Optional.of(new WangFrenkelForm(
                        pairs.floats(each -> pairs.square(((WangFrenkel) each).sigma())),
                        pairs.floats(each -> pairs.energy(strength((WangFrenkel) each))),
                        pairs.floats(each -> end((WangFrenkel) each)),
                        pairs.ints(each -> ((WangFrenkel) each).mu())))
                : Optional.empty();
    }

    private static double end(WangFrenkel potential) {
        return StrictMath.pow(potential.sigma() / potential.cutoff(), 2 * potential.mu());
    }

    private static double strength(WangFrenkel potential) {
        return 2 * potential.mu() * potential.amplitude() / (end(potential) * end(potential));
    }

    @Override
    public List<TypeConstant> constants() {
        return List.of(sigma2, strength, end, mu);
    }

    @Override
    public float factor(int pair, float r2) {
        float inverse = 1 / r2;
        float power = sigma2.at(pair) * inverse;
        float s = 1;
        for (int bit = 1; bit < 16; bit *= 2) {
            s = (mu.byPair()[pair] & bit) == 0 ? s : s * power;
            power *= power;
        }
        float above = s - end.at(pair);
        return strength.at(pair) * inverse * above * (s * Math.fma(s - 1, 2, above));
    }

    @Override
    public boolean evaluate(TileColumns columns) {
        Vectors.evaluate(columns.values, columns.lanes());
        return false;
    }

    private static final class Vectors {
        static void evaluate(float[] values, int lanes) {
            FloatVector one = FloatVector.broadcast(FLOATS, 1f);
            for (int lane = 0; lane < lanes; lane += COUNT) {
                FloatVector strength = FloatVector.fromArray(FLOATS, values, CONSTANTS + STRIDE + lane);
                FloatVector end = FloatVector.fromArray(FLOATS, values, CONSTANTS + 2 * STRIDE + lane);
                IntVector mu = FloatVector.fromArray(FLOATS, values, CONSTANTS + 3 * STRIDE + lane)
                        .reinterpretAsInts();
                FloatVector inverse = one.div(FloatVector.fromArray(FLOATS, values, R2 + lane));
                FloatVector first =
                        FloatVector.fromArray(FLOATS, values, CONSTANTS + lane).mul(inverse);
                FloatVector second = first.mul(first);
                FloatVector fourth = second.mul(second);
                FloatVector s = first.blend(one, mu.and(1).eq(0).cast(FLOATS))
                        .mul(second.blend(one, mu.and(2).eq(0).cast(FLOATS)))
                        .mul(fourth.blend(one, mu.and(4).eq(0).cast(FLOATS)))
                        .mul(fourth.mul(fourth).blend(one, mu.and(8).eq(0).cast(FLOATS)));
                FloatVector above = s.sub(end);
                strength.mul(inverse)
                        .mul(above)
                        .mul(s.mul(s.sub(one).fma(one.add(one), above)))
                        .intoArray(values, R2 + lane);
            }
        }
    }
}
