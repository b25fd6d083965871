package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Preparation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The ways in which a stage can give its particles new velocities. */
public final class Velocities {
    /** A stage's block {@code velocities}. */
    public record Spec(
            @Key(
                    value = "They are drawn at this temperature, without net momentum",
                    usual = "that of each particle's bath",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> temperature,

            @Key(
                    value =
                            "With `temperature`: draws them from this seed alone, and scales them to it exactly, over 3N − 3 degrees of freedom",
                    ignoredWith = "no temperature")
            Optional<Long> seed,

            @Key("Gives each particle this velocity instead")
            Optional<double[]> set,

            @Key(value = "The group whose velocities change", usual = "all")
            Optional<String> group) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "velocities",
            Spec.class,
            (spec, _, model) -> List.of(of(spec, model)),
            Feature.Trait.JUST_IN_STAGES,
            Feature.Trait.REPEATED);

    private static Component of(Spec spec, Model model) {
        BitSet kinds = model.population().members("group", spec.group);
        if (spec.set.isPresent() && spec.temperature.isPresent()) {
            throw new KeyException("set", "and velocities.temperature exclude each other. Remove one.");
        } else if (spec.temperature.isPresent()) {
            return spec.seed.isPresent()
                    ? new Exact(kinds, spec.temperature.get(), spec.seed.get())
                    : new Drawn(kinds, OptionalDouble.of(spec.temperature.get()));
        }
        return spec.set.isPresent() ? new Given(kinds, spec.set.get()) : new Drawn(kinds, OptionalDouble.empty());
    }

    private Velocities() {}

    private record Exact(BitSet kinds, double temperature, long seed) implements Preparation {
        @Override
        public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
            return new ExactDraw(
                            seed,
                            model.box().dimension(),
                            true,
                            (batch, slot) ->
                                    kinds.get(batch.kind(slot)) ? model.mass(batch, slot) * model.units().kinetic : 0)
                    .prepare(model.units().boltzmann * temperature, batches);
        }
    }

    private record Given(BitSet kinds, double[] velocity) implements Preparation {
        @Override
        public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
            return batch -> {
                for (int slot = 0; slot < batch.count; slot++) {
                    for (int axis = 0; axis < 3 && kinds.get(batch.kind(slot)); axis++) {
                        batch.velocity[axis][slot] = velocity[axis];
                    }
                }
            };
        }
    }

    /**
     * Maxwell's velocities less that of their centre of mass, which without friction would never decay.
     *
     * @param temperature empty for that of each particle's bath
     */
    public record Drawn(BitSet kinds, OptionalDouble temperature) implements Preparation {
        @Override
        public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
            Population population = model.population();
            List<BitSet> free = IntStream.range(0, 3)
                    .mapToObj(axis -> population.kindsWhere(kind ->
                            kinds.get(kind) && population.motions().get(kind).isFree(axis)))
                    .toList();
            ExactSum[] momentum = ExactSum.zeros(3);
            for (Particles batch : batches) {
                draw(model, batch, new double[3], new double[] {1, 1, 1});
                for (int slot = 0; slot < batch.count; slot++) {
                    int kind = batch.kind(slot);
                    for (int axis = 0; axis < 3; axis++) {
                        momentum[axis].add(
                                free.get(axis).get(kind) ? model.mass(batch, slot) * batch.velocity[axis][slot] : 0);
                    }
                }
            }
            double[] centre = new double[3];
            double[] makeUp = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                long count = population.count(free.get(axis));
                // A lone particle keeps its velocity, as it would otherwise have no temperature.
                centre[axis] = count > 1 ? momentum[axis].value() / model.mass(free.get(axis)) : 0;
                makeUp[axis] = count > 1 ? Math.sqrt(count / (count - 1.0)) : 1;
            }
            return batch -> draw(model, batch, centre, makeUp);
        }

        /** The factors {@code makeUp} give back the kinetic energy which went with the centre's motion. */
        private void draw(Model model, Particles batch, double[] centre, double[] makeUp) {
            long step = model.schedule().firstStep();
            float[][] sigma = new float[3][batch.count];
            new ScalarNoise(model.seed())
                    .draw(Purpose.STARTING_VELOCITY, model.state().outputIndex(step), batch.id, 0, batch.count, sigma);
            for (int slot = 0; slot < batch.count; slot++) {
                int kind = batch.kind(slot);
                Motion motion = model.population().motions().get(kind);
                double kT = temperature.isPresent()
                        ? model.units().boltzmann * temperature.getAsDouble()
                        : model.kT(motion, step);
                double speed = Math.sqrt(kT / model.inertia(batch, slot));
                for (int axis = 0; axis < 3 && kinds.get(kind); axis++) {
                    batch.velocity[axis][slot] = makeUp[axis] * (speed * sigma[axis][slot] - centre[axis]);
                }
            }
        }
    }
}
