package akkagjf.engine.core.geometry;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.core.space.Box;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the keys of a solid. By default a plane is a face of the given box, and a centre is its middle. */
public final class Solids {
    public static final List<String> SURFACE_KEYS =
            List.of("shape", "side", "axis", "position", "center", "radius", "images");
    public static final List<String> KEYS =
            Stream.concat(SURFACE_KEYS.stream(), Stream.of("x", "y", "z")).toList();

    private Solids() {}

    /** The solid of a key, or all of space if the key is absent. */
    public static Solid region(Section parent, String key, Box box) {
        if (!parent.has(key)) {
            return Solid.EVERYWHERE;
        }
        Section block = parent.section(key);
        if (!block.word("shape", "block", "plane", "sphere", "cylinder").equals("block")) {
            return surface(block, box);
        }
        refuseOthers(block, "block", List.of("x", "y", "z").subList(0, box.dimension()));
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            String name = Box.AXES.substring(axis, axis + 1);
            double[] range = block.has(name) ? block.numbers(name) : new double[] {-Numbers.LARGEST, Numbers.LARGEST};
            if (range.length != 2 || range[0] > range[1]) {
                throw block.error(name, "must hold the lowest and the highest coordinate, as in [0, 2.5].");
            }
            // A bound that is far off would swallow the digits of a coordinate.
            low[axis] = Math.max(range[0], box.origin(axis) - 1e4 * box.length(axis));
            high[axis] = range[1];
        }
        return new Block(low, high, isInside(block));
    }

    /** The points between two coordinates along an axis. */
    public static Solid layer(Box box, int axis, double from, double to) {
        return new Block(
                IntStream.range(0, 3)
                        .mapToDouble(each -> each == axis ? from : box.origin(each))
                        .toArray(),
                IntStream.range(0, 3)
                        .mapToDouble(each -> each == axis ? to : Numbers.LARGEST)
                        .toArray(),
                true);
    }

    public static Surface surface(Section block, Box box) {
        String shape = block.word("shape", "plane", "sphere", "cylinder");
        if (shape.equals("plane")) {
            refuseOthers(block, shape, List.of("axis", "position"));
            int axis = block.axis("axis");
            boolean above = block.word("side", "above", "below").equals("above");

            return new Plane(
                    axis,
                    block.has("position") ? block.number("position") : above ? box.origin(axis) : box.end(axis),
                    above ? 1 : -1);
        }
        refuseOthers(
                block,
                shape,
                shape.equals("sphere")
                        ? List.of("center", "radius", "images")
                        : List.of("center", "radius", "axis", "images"));
        int along = shape.equals("sphere") ? -1 : block.axis("axis");

        double[] centre = block.has("center")
                ? block.vector("center")
                : IntStream.range(0, 3)
                        .mapToDouble(axis ->
                                box.extent(axis).restOrigin() + box.extent(axis).restLength() / 2)
                        .toArray();
        return new RoundSolid(
                centre, block.positive("radius"), along, isInside(block) ? 1 : -1, block.flag("images", true));
    }

    private static boolean isInside(Section block) {
        return block.word("side", "inside", "outside").equals("inside");
    }

    private static void refuseOthers(Section block, String shape, List<String> own) {
        for (String key : KEYS) {
            if (block.has(key) && !own.contains(key) && !key.equals("shape") && !key.equals("side")) {
                throw block.error(
                        key,
                        "is not used by the shape " + shape + ", which takes " + String.join(", ", own)
                                + ". Remove it, or set the shape.");
            }
        }
    }
}
