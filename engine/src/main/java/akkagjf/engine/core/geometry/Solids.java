package akkagjf.engine.core.geometry;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.space.Box;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a solid from its keys. */
public final class Solids {
    /** The keys of a wall's surface, which a region has too. */
    public record SurfaceSpec(
            @Key(
                    value = "`block`, `plane`, `sphere` or `cylinder`. A wall cannot be a block",
                    usual = "`block`; for a wall `plane`")
            Optional<String> shape,

            @Key(
                    value = "Which side is meant: `above` or `below` a plane, and `inside` or `outside` the others",
                    usual = "`above`, `inside`")
            Optional<String> side,

            @Key("That across a plane, or along a cylinder") Optional<Axis> axis,

            @Key(value = "Where a plane crosses its axis", usual = "the box's face")
            Optional<Double> position,

            @Key(value = "Of a sphere or a cylinder", usual = "the box's middle")
            Optional<double[]> center,

            @Key(value = "Of a sphere or a cylinder", sign = Key.Sign.POSITIVE)
            Optional<Double> radius,

            @Key(
                    value = "Whether a sphere or a cylinder reaches across periodic boundaries, as a block always does",
                    usual = "`true`")
            Optional<Boolean> images) {}

    /** The keys of a region. */
    public record RegionSpec(
            @Key(value = "Those of a surface", inline = true)
            SurfaceSpec surface,

            @Key(value = "The range of a block along x, as in `[0, 2.5]`", usual = "unbounded")
            Optional<List<Double>> x,

            @Key(value = "The same along y", usual = "unbounded")
            Optional<List<Double>> y,

            @Key(value = "The same along z", usual = "unbounded")
            Optional<List<Double>> z) {}

    private Solids() {}

    /** That of a key, or all of space if the key is left out. */
    public static Solid region(String key, Optional<RegionSpec> spec, Box box) {
        return spec.map(given -> KeyException.within(key, () -> region(given, box)))
                .orElse(Solid.EVERYWHERE);
    }

    public static Solid region(RegionSpec spec, Box box) {
        String shape = word("shape", spec.surface.shape, "block", "plane", "sphere", "cylinder");
        Map<Axis, List<Double>> ranges = Axis.given(spec.x, spec.y, spec.z);
        refuseOthers(Stream.concat(given(spec.surface), ranges.keySet().stream().map(Axis::key)), shape, box);
        if (!shape.equals("block")) {
            return surface(spec.surface, box).solid();
        }
        double[] low = new double[3];
        double[] high = new double[3];
        for (Axis axis : Axis.values()) {
            List<Double> range = ranges.getOrDefault(axis, List.of(-Numbers.LARGEST, Numbers.LARGEST));
            if (range.size() != 2 || range.getFirst() > range.getLast()) {
                throw new KeyException(axis.key(), "must hold the lowest and the highest coordinate, as in [0, 2.5].");
            }
            // A bound that is far off would swallow the digits of a coordinate.
            low[axis.index] = Math.max(range.getFirst(), box.origin(axis.index) - 1e4 * box.length(axis.index));
            high[axis.index] = range.getLast();
        }
        return Solid.block(low, high, isOn(spec.surface, "inside", "outside"));
    }

    /** The points between two coordinates along an axis. */
    public static Solid layer(Box box, int axis, double from, double to) {
        return Solid.block(
                IntStream.range(0, 3)
                        .mapToDouble(each -> each == axis ? from : box.origin(each))
                        .toArray(),
                IntStream.range(0, 3)
                        .mapToDouble(each -> each == axis ? to : Numbers.LARGEST)
                        .toArray(),
                true);
    }

    public static Surface surface(SurfaceSpec spec, Box box) {
        String shape = word("shape", spec.shape, "plane", "sphere", "cylinder");
        refuseOthers(given(spec), shape, box);
        int axis = shape.equals("sphere") ? -1 : KeyException.required("axis", spec.axis).index;
        if (shape.equals("plane")) {
            boolean above = isOn(spec, "above", "below");
            return new Plane(axis, spec.position.orElse(above ? box.origin(axis) : box.end(axis)), above ? 1 : -1);
        }
        double[] centre = spec.center.orElseGet(() -> IntStream.range(0, 3)
                .mapToDouble(
                        each -> box.extent(each).restOrigin() + box.extent(each).restLength() / 2)
                .toArray());
        return new RoundSurface(
                centre,
                KeyException.required("radius", spec.radius),
                axis,
                isOn(spec, "inside", "outside") ? 1 : -1,
                spec.images.orElse(true));
    }

    /** Whether the side is the usual one of two. */
    private static boolean isOn(SurfaceSpec spec, String usual, String other) {
        return word("side", spec.side, usual, other).equals(usual);
    }

    /** One of some words, which depend on the use. The first is the default. */
    private static String word(String key, Optional<String> given, String... words) {
        return Stream.of(words)
                .filter(given.orElse(words[0])::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new KeyException(
                        key,
                        "cannot be " + Words.quoted(given.orElse("")) + ". Choose from " + String.join(", ", words)
                                + "."));
    }

    /** The keys that not every shape has. */
    private static Stream<String> given(SurfaceSpec spec) {
        return Stream.of(
                        spec.axis.map(_ -> "axis"),
                        spec.position.map(_ -> "position"),
                        spec.center.map(_ -> "center"),
                        spec.radius.map(_ -> "radius"),
                        spec.images.map(_ -> "images"))
                .flatMap(Optional::stream);
    }

    private static void refuseOthers(Stream<String> given, String shape, Box box) {
        List<String> own = switch (shape) {
            case "block" -> List.of("x", "y", "z").subList(0, box.dimension());
            case "plane" -> List.of("axis", "position");
            case "sphere" -> List.of("center", "radius", "images");
            default -> List.of("center", "radius", "axis", "images");
        };
        given.filter(key -> !own.contains(key)).findFirst().ifPresent(key -> {
            throw new KeyException(
                    key,
                    "is not used by the shape " + shape + ", which takes " + String.join(", ", own)
                            + ". Remove it, or set the shape.");
        });
    }
}
