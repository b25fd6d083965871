package akkagjf.engine.start;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Model;
import akkagjf.engine.noise.Purpose;
import akkagjf.engine.noise.ScalarNoise;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.statistics.ExactSum;
import java.util.Iterator;
import java.util.stream.Stream;

/** Turns a configuration into the state at step 0. */
public final class StartingState {
    private StartingState() {}

    /** Batches with the run's memory columns, tethers anchored, and velocities drawn unless the file has them. */
    public static Iterator<Particles> of(Model model, Configuration configuration) {
        boolean drawn = !configuration.hasVelocities();
        // A lone particle keeps its velocity, as it would otherwise have no temperature.
        boolean centred = drawn && model.particles() > 1;
        double[] centre = centred ? centreVelocity(model, configuration) : new double[3];
        double makeUp = centred ? Math.sqrt(model.particles() / (model.particles() - 1.0)) : 1;
        Iterator<Particles> batches = configuration.batches();
        return Stream.generate(batches::hasNext)
                .takeWhile(more -> more)
                .map(_ -> {
                    Particles batch = model.newBatch();
                    batch.addAll(batches.next());
                    model.interactions().external().anchor(batch, model.box());
                    if (drawn) {
                        drawVelocities(model, batch, centre, makeUp);
                    }
                    return batch;
                })
                .iterator();
    }

    /** The velocity that the centre of mass would be drawn with. Without friction it would never decay. */
    private static double[] centreVelocity(Model model, Configuration configuration) {
        ExactSum[] momentum = ExactSum.zeros(3);
        configuration.batches().forEachRemaining(batch -> {
            drawVelocities(model, batch, new double[3], 1);
            for (int axis = 0; axis < 3; axis++) {
                for (int slot = 0; slot < batch.count; slot++) {
                    momentum[axis].add(model.species().get(batch.type[slot]).mass() * batch.velocity[axis][slot]);
                }
            }
        });
        return Stream.of(momentum)
                .mapToDouble(sum -> sum.value() / model.mass())
                .toArray();
    }

    /** @param makeUp the factor that gives back the kinetic energy which went with the centre's motion */
    private static void drawVelocities(Model model, Particles batch, double[] centre, double makeUp) {
        float[][] sigma = new float[3][batch.count];
        new ScalarNoise(model.seed()).draw(Purpose.STARTING_VELOCITY, 0, batch.id, 0, batch.count, sigma);
        for (int slot = 0; slot < batch.count; slot++) {
            double speed = Math.sqrt(model.kT(0)
                    / model.thermostat().steps().get(batch.type[slot]).mass());
            for (int axis = 0; axis < 3; axis++) {
                batch.velocity[axis][slot] = makeUp * (speed * sigma[axis][slot] - centre[axis]);
            }
        }
    }
}
