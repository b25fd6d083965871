package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Preparation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Lets spheres turn, under their torques and in a bath.
 *
 * @param kinds those that it is for, even if it lets them turn about no axis
 * @param axes how many they turn about: 3, or 1 for z alone, or 0
 * @param shape the moment of inertia over m·d²
 */
public record SphereRotation(BitSet kinds, int axes, double shape, Spec spec) implements Integrator, Preparation {
    /** The block {@code rotation}, at the top level or in a group. */
    public record Spec(
            @Key(
                    value =
                            "The rotational friction: torque over angular velocity. Zero takes the rotation out of the bath",
                    usual = "α·d²/3, as Stokes has it",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> friction,

            @Key(value = "The same as a time: the moment of inertia over the friction", sign = Key.Sign.POSITIVE)
            Optional<Double> damp,

            @Key(
                    value = "That of the rotation's bath",
                    usual = "that of each particle's bath",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> temperature,

            @Key(
                    value = "`z` lets them turn just about z, and `none` not at all",
                    usual = "`xyz`, or `z` in two dimensions",
                    words = {"xyz", "z", "none"})
            Optional<String> axes,

            @Key(
                    value = "The moment of inertia is that of a `sphere`, m·d²/10, or of a `disc`, m·d²/8",
                    usual = "`sphere`",
                    words = {"sphere", "disc"})
            Optional<String> shape,

            @Key(value = "Whether the dipoles turn with them", usual = "`true`")
            Optional<Boolean> dipoles) {}

    public static final Feature<Spec> OF_GROUP = Feature.of(
            "groups.*.rotation",
            Spec.class,
            (spec, group, model) -> List.of(of(spec, model, model.population().members(group))),
            Feature.Trait.JUST_IN_DYNAMICS);

    public static final Feature<Spec> OF_THE_REST = Feature.of(
            "rotation",
            Spec.class,
            (spec, _, model) -> List.of(of(spec, model, rest(model))),
            Feature.Trait.JUST_IN_DYNAMICS);

    /** Dipoles turn unless they are told not to. */
    public static final Feature<Feature.NoKeys> OF_DIPOLES =
            Feature.implied(model -> model.schedule().frame().dynamic()
                            && model.system().sphereColumns().contains(Column.DIPOLE)
                            && !rest(model).isEmpty()
                    ? List.of(of(Declaration.make(Spec.class, _ -> Optional.empty()), model, rest(model)))
                    : List.of());

    private static BitSet rest(Model model) {
        BitSet kinds = model.population().all();
        model.components(SphereRotation.class).forEach(other -> kinds.andNot(other.kinds));
        model.components(RigidBodies.class).forEach(bodies -> kinds.andNot(bodies.moved()));
        return kinds;
    }

    private static SphereRotation of(Spec spec, Model model, BitSet members) {
        boolean still = spec.axes.equals(Optional.of("none"));
        if (model.system().spheres().isEmpty() && !still) {
            throw new KeyException("", "needs spheres, and the particles are points. Give them types.NAME.diameter.");
        } else if (spec.friction.isPresent() && spec.damp.isPresent()) {
            throw new KeyException("damp", "and friction exclude each other. Remove one.");
        } else if (model.thermostat().overdamped() && spec.friction.equals(Optional.of(0.0)) && !still) {
            throw new KeyException(
                    "friction", "must be positive without inertia. To keep the spheres from turning, set axes = none.");
        } else if (model.components(SphereRotation.class).stream().anyMatch(other -> other.kinds.intersects(members))) {
            throw new KeyException(
                    "", "is for particles that another group's rotation is for too. Part the groups, with without.");
        }
        members.and(rest(model));
        return new SphereRotation(
                members,
                still ? 0 : model.box().dimension() == 2 || spec.axes.equals(Optional.of("z")) ? 1 : 3,
                spec.shape.equals(Optional.of("disc")) ? 0.125 : RigidShape.SPHERE,
                spec);
    }

    @Override
    public boolean turns() {
        return axes > 0;
    }

    @Override
    public boolean drives() {
        return spec.temperature.isPresent();
    }

    @Override
    public List<Column> velocityColumns() {
        return List.of(Column.OMEGA);
    }

    @Override
    public Stepper start(CellState cell) {
        return turns() && !kinds.isEmpty() ? new SphereStep(this, cell) : () -> {};
    }

    /** The step of one sphere's angular velocity. Its mass is the moment of inertia, which is zero for one that cannot turn. */
    GjfStep step(Model model, Particles batch, int slot) {
        double diameter = batch.get(Column.DIAMETER, 0, slot);
        double dt = model.thermostat().dt();
        double inertia = shape * model.mass(batch, slot) * model.units().kinetic * diameter * diameter;
        double friction = spec.friction.isPresent()
                ? spec.friction.get() * model.units().kinetic
                : spec.damp.isPresent()
                        ? inertia / spec.damp.get()
                        : model.population()
                                        .motions()
                                        .get(batch.kind(slot))
                                        .step()
                                        .x()
                                * model.inertia(batch, slot)
                                / dt
                                * diameter
                                * diameter
                                / 3;
        return GjfStep.of(Method.I, dt, model.thermostat().overdamped() ? friction * dt / 2 : inertia, friction);
    }

    /** In two dimensions spheres turn by the third of the thermostat's numbers, which saves a draw. */
    static Purpose noise(Model model) {
        return model.box().dimension() == 2 ? Purpose.THERMOSTAT : Purpose.ROTATION;
    }

    double kT(Model model, int kind, long step) {
        return spec.temperature
                .map(own -> model.units().boltzmann * own)
                .orElseGet(() -> model.kT(model.population().motions().get(kind), step));
    }

    /** Without inertia, an angular velocity is the noise of the step before. */
    @Override
    public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        long first = model.schedule().firstStep();
        return batch -> {
            boolean overdamped = model.thermostat().overdamped();
            float[][] sigma = new float[3][overdamped ? batch.count : 0];
            new ScalarNoise(model.seed()).draw(noise(model), first - 1, batch.id, 0, sigma[0].length, sigma);
            for (int slot = 0; slot < batch.count && turns(); slot++) {
                if (!kinds.get(batch.kind(slot))) {
                    continue;
                }
                GjfStep step = step(model, batch, slot);
                if (step.mass() == 0 && batch.get(Column.DIPOLE, slot).length() > 0) {
                    throw new BadInputException(
                            "Particle " + batch.id[slot]
                                    + " has a dipole and a diameter of zero, so a torque would turn it without bound. Give it a diameter, or keep it from turning with rotation.axes = none.");
                }
                Triple spin = step.mass() == 0
                        ? Triple.ZERO
                        : overdamped
                                ? Triple.at(sigma, slot).times(step.velocityNoise(kT(model, batch.kind(slot), first)))
                                : batch.get(Column.OMEGA, slot);
                batch.set(Column.OMEGA, slot, axes == 3 ? spin : new Triple(0, 0, spin.z()));
            }
        };
    }
}
