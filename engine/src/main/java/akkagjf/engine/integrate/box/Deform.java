package akkagjf.engine.integrate.box;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Changes the length of an axis over a stage. Positions are scaled with it.
 *
 * @param lengths at evenly spaced steps, from the one that the stage begins with
 */
public record Deform(int axis, List<Double> lengths) implements BoxChange {
    /** A stage's block {@code deform}. */
    public record Spec(
            @Key(
                    value =
                            "The length that the box has along x at the stage's end, or a list of lengths at evenly spaced steps",
                    sign = Key.Sign.POSITIVE)
            Optional<List<Double>> x,

            @Key(value = "The same along y", sign = Key.Sign.POSITIVE)
            Optional<List<Double>> y,

            @Key(value = "The same along z", sign = Key.Sign.POSITIVE)
            Optional<List<Double>> z) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "deform",
            Spec.class,
            (spec, _, model) -> {
                Map<Axis, List<Double>> given = Axis.given(spec.x, spec.y, spec.z);
                if (given.isEmpty()) {
                    throw new KeyException("", "needs a length for some axis, as in deform { z = 20 }.");
                }
                return given.entrySet().stream()
                        .map(each -> of(each.getKey(), each.getValue(), model))
                        .toList();
            },
            Feature.Trait.JUST_IN_STAGES);

    private static Deform of(Axis axis, List<Double> later, Model model) {
        if (axis.index >= model.box().dimension()) {
            throw new KeyException(axis.key(), "has no meaning in two dimensions. Remove it.");
        } else if (!model.box().isPeriodic(axis.index)) {
            throw new KeyException(
                    axis.key(), "is not a periodic axis. To squeeze along an open one, ramp the position of a wall.");
        } else if (later.isEmpty()) {
            throw new KeyException(axis.key(), "must hold positive lengths.");
        }
        model.objection(model.box().withLength(axis.index, Collections.min(later)))
                .ifPresent(reason -> {
                    throw new KeyException(axis.key(), "is too short: " + reason);
                });
        return new Deform(
                axis.index,
                Stream.concat(Stream.of(model.state().opening().box().length(axis.index)), later.stream())
                        .toList());
    }

    @Override
    public Box at(Box box, double share) {
        double place = share * (lengths.size() - 1);
        double from = lengths.get((int) place);
        return box.withLength(
                axis, share == 1 ? from : from + (place - (int) place) * (lengths.get((int) place + 1) - from));
    }

    @Override
    public boolean changes(int other) {
        return other == axis;
    }

    @Override
    public Box tightest(Box box) {
        return box.withLength(axis, Collections.min(lengths));
    }

    @Override
    public boolean drives() {
        return Set.copyOf(lengths).size() > 1;
    }
}
