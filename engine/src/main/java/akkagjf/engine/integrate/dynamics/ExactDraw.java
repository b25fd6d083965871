package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.core.sums.ExactSum;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;

/**
 * Maxwell's velocities from a seed of their own, scaled to an exact temperature with d·(N − 1) degrees of freedom.
 *
 * @param atRest whether that of their centre of mass is taken away first
 * @param mass of the particle in a slot, in energy·time²/length²; zero for one that keeps its velocity
 */
public record ExactDraw(long seed, int dimension, boolean atRest, ToDoubleBiFunction<Particles, Integer> mass) {
    /** Goes through all batches, and gives what is to be done to each. */
    public Consumer<Particles> prepare(double kT, Iterable<Particles> batches) {
        ExactSum[] momentum = ExactSum.zeros(dimension);
        ExactSum total = new ExactSum();
        ExactSum twiceKinetic = new ExactSum();
        long count = 0;
        for (Particles batch : batches) {
            float[][] sigma = draw(batch);
            for (int slot = 0; slot < batch.count; slot++) {
                double m = mass.applyAsDouble(batch, slot);
                total.add(m);
                count += m > 0 ? 1 : 0;
                for (int axis = 0; axis < dimension && m > 0; axis++) {
                    momentum[axis].add(Math.sqrt(m) * sigma[axis][slot]);
                    twiceKinetic.add((double) sigma[axis][slot] * sigma[axis][slot]);
                }
            }
        }
        double[] centre = Arrays.stream(momentum)
                .mapToDouble(sum -> atRest ? sum.value() / total.value() : 0)
                .toArray();
        double thermal = twiceKinetic.value()
                - total.value() * Arrays.stream(centre).map(v -> v * v).sum();
        double scale = count > 1 ? Math.sqrt(dimension * (count - 1) * kT / thermal) : 0;
        return batch -> {
            float[][] sigma = draw(batch);
            for (int slot = 0; slot < batch.count; slot++) {
                double m = mass.applyAsDouble(batch, slot);
                for (int axis = 0; axis < dimension && m > 0; axis++) {
                    batch.velocity[axis][slot] = scale * (sigma[axis][slot] / Math.sqrt(m) - centre[axis]);
                }
            }
        };
    }

    private float[][] draw(Particles batch) {
        float[][] sigma = new float[3][batch.count];
        new ScalarNoise(seed).draw(Purpose.STARTING_VELOCITY, 0, batch.id, 0, batch.count, sigma);
        return sigma;
    }
}
