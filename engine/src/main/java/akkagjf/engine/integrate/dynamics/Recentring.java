package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Correction;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Preparation;
import akkagjf.engine.spi.model.StepPhase;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds a group's centre of mass in place, by moving some particles after each step.
 *
 * @param target NaN along an axis that is left alone
 * @param fraction whether the target is a share of the box
 */
public record Recentring(BitSet kinds, BitSet shifted, Triple target, boolean fraction)
        implements Correction, Preparation {
    /** A group's block {@code recenter}. */
    public record Spec(
            @Key("The x at which the group's centre of mass is held")
            Optional<Double> x,

            @Key("The same along y") Optional<Double> y,
            @Key("The same along z") Optional<Double> z,

            @Key(value = "Whether those are shares of the box, from 0 to 1", usual = "false")
            boolean fraction,

            @Key(value = "The group that is moved to hold it", usual = "the group itself")
            Optional<String> shift) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*.recenter",
            Spec.class,
            (spec, group, model) -> {
                Map<Axis, Double> given = Axis.given(spec.x, spec.y, spec.z);
                if (given.isEmpty()) {
                    throw new KeyException("", "needs a place along some axis, as in recenter { z = 0 }.");
                }
                given.keySet()
                        .forEach(axis ->
                                Axis.inWord(axis.key(), axis.key(), model.box().dimension()));
                BitSet shifted = model.population().members("shift", spec.shift.or(() -> Optional.of(group)));
                checkWholeBodies(spec.shift.isPresent() ? "shift" : "", model, shifted);
                return List.of(new Recentring(
                        model.population().members(group),
                        shifted,
                        new Triple(spec.x.orElse(Double.NaN), spec.y.orElse(Double.NaN), spec.z.orElse(Double.NaN)),
                        spec.fraction));
            },
            Feature.Trait.JUST_IN_DYNAMICS);

    static void checkWholeBodies(String key, Model model, BitSet kinds) {
        for (Bodies bodies : model.components(Bodies.class)) {
            if (bodies.moved().intersects(kinds) && !bodies.moved().stream().allMatch(kinds::get)) {
                throw new KeyException(
                        key,
                        "acts on just a part of the group " + bodies.group()
                                + ", which has rigid bodies or constraints. Let it act on all of that group, or on none.");
            }
        }
    }

    @Override
    public boolean drives() {
        return !shifted.equals(kinds);
    }

    @Override
    public List<StepPhase> afterMove(CellState cell) {
        return List.of(new StepPhase.Sum(
                () -> {
                    ExactSum[] sums = ExactSum.zeros(4);
                    add(cell.model, cell.box(), cell.particles, sums);
                    return sums;
                },
                totals -> {
                    Triple shift = shift(cell.box(), totals);
                    if (!(shift.length() <= cell.model.longestMove())) {
                        throw new UnstableException(
                                0,
                                "a group's centre of mass has moved by " + Words.number(shift.length())
                                        + " from where it is to be held",
                                "Let the group that is shifted hold the group that is measured.");
                    }
                    cell.forEach(
                            shifted,
                            slot -> IntStream.range(0, cell.box().dimension())
                                    .forEach(axis -> cell.displace(axis, slot, shift.along(axis))));
                    cell.integrators.forEach(integrator -> integrator.followShift(shifted, shift));
                }));
    }

    /** A first shift that is too long for a step is made before the stage begins. */
    @Override
    public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        Box box = model.box();
        ExactSum[] sums = ExactSum.zeros(4);
        batches.forEach(batch -> add(model, box, batch, sums));
        Triple shift = shift(box, Stream.of(sums).mapToDouble(ExactSum::value).toArray());
        return batch -> {
            for (int slot = 0; slot < batch.count && shift.length() > model.longestMove() / 4; slot++) {
                for (int axis = 0; axis < 3 && shifted.get(batch.kind(slot)); axis++) {
                    batch.displace(axis, slot, shift.along(axis) / box.tick(axis));
                }
            }
        };
    }

    private void add(Model model, Box box, Particles batch, ExactSum[] sums) {
        for (int slot = 0; slot < batch.count; slot++) {
            if (batch.id[slot] != Particles.VACANT && kinds.get(batch.kind(slot))) {
                double mass = model.mass(batch, slot);
                sums[3].add(mass);
                for (int axis = 0; axis < 3; axis++) {
                    sums[axis].add(mass * batch.coordinate(box, axis, slot));
                }
            }
        }
    }

    private Triple shift(Box box, double[] totals) {
        return Triple.of(axis -> Double.isNaN(target.along(axis)) || totals[3] == 0
                ? 0
                : (fraction ? box.origin(axis) + target.along(axis) * box.length(axis) : target.along(axis))
                        - totals[axis] / totals[3]);
    }
}
