package akkagjf.engine.core.space;

import java.util.List;

/** What happens at the ends of an axis. */
public enum Boundary {
    PERIODIC,
    /** No particle may leave. */
    OPEN,
    /** The box is enlarged as particles come near its ends. */
    GROWING,
    /** The third axis of a two-dimensional system. */
    FLAT;

    /**
     * A box with some boundaries.
     *
     * @param reach how far a particle sees, which decides the padding
     */
    public static Box padded(Box box, List<Boundary> boundaries, double reach) {
        Box result = box;
        for (int axis = 0; axis < 3; axis++) {
            result = result.with(
                    axis,
                    switch (boundaries.get(axis)) {
                        case PERIODIC -> box.extent(axis);
                        case OPEN, GROWING ->
                            Extent.ended(boundaries.get(axis), box.origin(axis), box.length(axis), reach);
                        case FLAT -> Extent.flat(result.extent(0));
                    });
        }
        return result;
    }
}
