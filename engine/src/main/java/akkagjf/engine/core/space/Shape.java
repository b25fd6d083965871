package akkagjf.engine.core.space;

import akkagjf.engine.core.failure.BadInputException;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The number of cells along each axis. */
public record Shape(int x, int y, int z) {
    public static final int MAX_CELLS = 1 << 16;

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,4})[xX]([1-9]\\d{0,4})[xX]([1-9]\\d{0,4})");

    /** Reads the form {@code 2x2x1}. */
    public static Shape parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a cell grid. Give three positive counts, as in 2x2x1.");
        }
        Shape shape = new Shape(
                Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        if ((long) shape.x * shape.y * shape.z > MAX_CELLS) {
            throw new BadInputException("The cell grid " + text + " has over " + MAX_CELLS + " cells. Use fewer.");
        }
        return shape;
    }

    /** The finest grid whose cells are at least {@code reach} wide. */
    public static Shape finest(Box box, double reach) {
        IntUnaryOperator fit =
                axis -> axis < box.dimension() ? Math.clamp((long) (box.length(axis) / reach), 1, MAX_CELLS) : 1;
        return new Shape(fit.applyAsInt(0), fit.applyAsInt(1), fit.applyAsInt(2));
    }

    /** The grid of at most {@code cells} cells, as many as fit, that cuts the least area. */
    public static Shape leastSurface(Box box, double reach, int cells) {
        Shape finest = finest(box, reach);
        for (int count = cells; count > 1; count--) {
            Shape best = null;
            for (int x = count; x >= 1; x--) {
                for (int y = count / x; y >= 1 && count % x == 0; y--) {
                    Shape shape = new Shape(x, y, count / (x * y));
                    if (shape.cells() == count
                            && shape.fitsIn(finest)
                            && (best == null || shape.surface(box) < best.surface(box) * (1 - 1e-9))) {
                        best = shape;
                    }
                }
            }
            if (best != null) {
                return best;
            }
        }
        return new Shape(1, 1, 1);
    }

    public int along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public int cells() {
        return x * y * z;
    }

    public boolean fitsIn(Shape finest) {
        return x <= finest.x && y <= finest.y && z <= finest.z;
    }

    /** The area of all cuts, divided by the volume. */
    public double surface(Box box) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> along(axis) == 1 ? 0 : along(axis) / box.length(axis))
                .sum();
    }

    @Override
    public String toString() {
        return x + "x" + y + "x" + z;
    }
}
