package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Preparation;
import java.util.List;
import java.util.function.Consumer;

/** Without inertia a velocity is the noise of the step before. A stage begins with that, so that a run in several stages is the same as one. */
public record Overdamped() implements Preparation {
    public static final Feature<Feature.NoKeys> FEATURE =
            Feature.implied(model -> model.thermostat().overdamped() ? List.of(new Overdamped()) : List.of());

    @Override
    public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        long first = model.schedule().firstStep();
        return batch -> {
            float[][] sigma = new float[3][batch.count];
            new ScalarNoise(model.seed()).draw(Purpose.THERMOSTAT, first - 1, batch.id, 0, batch.count, sigma);
            for (int slot = 0; slot < batch.count; slot++) {
                Motion motion = model.population().motions().get(batch.kind(slot));
                for (int axis = 0; axis < 3; axis++) {
                    batch.velocity[axis][slot] = motion.isFree(axis)
                            ? motion.step().velocityNoise(model.kT(motion, first)) * sigma[axis][slot]
                            : batch.velocity[axis][slot];
                }
            }
        };
    }
}
