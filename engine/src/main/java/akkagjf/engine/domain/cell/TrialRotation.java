package akkagjf.engine.domain.cell;

import akkagjf.engine.core.random.Noise;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Rotor;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.Model;
import java.util.Random;
import java.util.stream.Stream;

/** A few turns of made-up rigid bodies, of which a {@link TrialSystem} has none. */
final class TrialRotation {
    private static final int STEPS = 16;

    private TrialRotation() {}

    /** Their quaternions and angular momenta afterwards, or nothing for a model without such bodies. */
    static Stream<double[]> of(Model model, Kernels kernels) {
        if (model.components(Bodies.class).stream().noneMatch(Bodies::turns)) {
            return Stream.empty();
        }
        Random random = new Random(STEPS);
        double[][] q = rows(random, 4, 0.5);
        double[][] momenta = rows(random, 3, 2);
        double[][] inverse = rows(random, 3, 3);
        double[] time = rows(random, 1, 0.05)[0];
        Rotor rotor = kernels.rotor();
        for (int step = 0; step < STEPS; step++) {
            rotor.advance(q, momenta, inverse, time, 1, Noise.BLOCK);
        }
        return Stream.of(q, momenta).flatMap(Stream::of);
    }

    private static double[][] rows(Random random, int count, double largest) {
        return Stream.generate(
                        () -> random.doubles(Noise.BLOCK, largest / 2, largest).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
