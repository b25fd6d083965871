package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;

/** The points between two corners, or all others. Along a periodic axis it may reach across the boundary. */
record Block(double[] low, double[] high, boolean inside) implements Solid {
    @Override
    public boolean contains(Box box, double[] r) {
        boolean within = true;
        for (int axis = 0; axis < box.dimension(); axis++) {
            double slack = TOLERANCE * box.length(axis);
            double from = r[axis] - low[axis] + slack;
            double offset = box.isPeriodic(axis) ? from - box.length(axis) * Math.floor(from / box.length(axis)) : from;
            within &= (box.isPeriodic(axis) && high[axis] - low[axis] >= box.length(axis))
                    || (offset >= 0 && offset <= high[axis] - low[axis] + 2 * slack);
        }
        return within == inside;
    }

    @Override
    public double[] bounds(Box box, int axis) {
        return inside ? clipped(box, axis, low[axis], high[axis]) : Solid.super.bounds(box, axis);
    }

    /** The part of a range that a box has, counting no periodic image twice. */
    static double[] clipped(Box box, int axis, double from, double to) {
        if (box.isPeriodic(axis)) {
            return to - from < box.length(axis)
                    ? new double[] {from, to}
                    : new double[] {box.origin(axis), box.end(axis)};
        }
        return new double[] {Math.max(from, box.origin(axis)), Math.min(to, box.end(axis))};
    }
}
