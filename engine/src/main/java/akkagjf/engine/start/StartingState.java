package akkagjf.engine.start;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Model;
import akkagjf.engine.noise.Purpose;
import akkagjf.engine.noise.ScalarNoise;
import akkagjf.engine.particles.Particles;
import java.util.Iterator;
import java.util.stream.Stream;

/** Turns a configuration into the state at step 0. */
public final class StartingState {
    private StartingState() {}

    /** Batches with the run's memory columns, tethers anchored, and velocities drawn unless the file has them. */
    public static Iterator<Particles> of(Model model, Configuration configuration) {
        Iterator<Particles> batches = configuration.batches();
        return Stream.generate(batches::hasNext)
                .takeWhile(more -> more)
                .map(_ -> {
                    Particles batch = model.newBatch();
                    batch.addAll(batches.next());
                    model.interactions().external().anchor(batch, model.box());
                    if (!configuration.hasVelocities()) {
                        drawVelocities(model, batch);
                    }
                    return batch;
                })
                .iterator();
    }

    private static void drawVelocities(Model model, Particles batch) {
        float[][] sigma = new float[3][batch.count];
        new ScalarNoise(model.seed()).draw(Purpose.STARTING_VELOCITY, 0, batch.id, 0, batch.count, sigma);
        for (int slot = 0; slot < batch.count; slot++) {
            double speed = Math.sqrt(model.kT(0)
                    / model.thermostat().steps().get(batch.type[slot]).mass());
            for (int axis = 0; axis < 3; axis++) {
                batch.velocity[axis][slot] = speed * sigma[axis][slot];
            }
        }
    }
}
