package akkagjf.engine.core.geometry;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A part of plain space, which knows no box. The regions of run files and of scripts are made of these. Whether a
 * lattice site on a surface lies inside is decided by rounding, so the arithmetic is in the order of LAMMPS's.
 */
public sealed interface Figure {
    /** Stands for no end. */
    double FAR = 1e20;

    /**
     * Whether it holds a point.
     *
     * @param slack by how much it counts as larger along each axis. A curved or slanted surface goes by that of x.
     */
    boolean holds(double[] r, double[] slack);

    /** Its lowest coordinate along an axis for the sign −1, and its highest for 1. */
    default double end(int axis, int sign) {
        return sign * FAR;
    }

    /** The points between two corners. */
    record Block(double[] low, double[] high) implements Figure {
        public static final Block EVERYWHERE = new Block(new double[] {-FAR, -FAR, -FAR}, new double[] {FAR, FAR, FAR});

        @Override
        public boolean holds(double[] r, double[] slack) {
            boolean within = true;
            for (int axis = 0; axis < 3; axis++) {
                within &= r[axis] >= low[axis] - slack[axis] && r[axis] <= high[axis] + slack[axis];
            }
            return within;
        }

        @Override
        public double end(int axis, int sign) {
            return (sign < 0 ? low : high)[axis];
        }
    }

    /**
     * A sphere, a cylinder or a cone.
     *
     * @param along its axis, or −1 for a sphere
     * @param ends its lower and its upper end along that
     * @param radii at those ends
     */
    record Round(double[] centre, int along, double[] ends, double[] radii) implements Figure {
        @Override
        public boolean holds(double[] r, double[] slack) {
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                square += axis == along ? 0 : (r[axis] - centre[axis]) * (r[axis] - centre[axis]);
            }
            double radius = along < 0 || radii[0] == radii[1]
                    ? radii[0]
                    : radii[0] + (r[along] - ends[0]) * (radii[1] - radii[0]) / (ends[1] - ends[0]);
            return (along < 0 || (r[along] >= ends[0] && r[along] <= ends[1]))
                    && Math.sqrt(square) <= radius + slack[0];
        }

        @Override
        public double end(int axis, int sign) {
            return axis == along ? ends[sign < 0 ? 0 : 1] : centre[axis] + sign * Math.max(radii[0], radii[1]);
        }
    }

    /** One whose axes are those of space. It takes no slack. */
    record Ellipsoid(double[] centre, double[] halfAxes) implements Figure {
        @Override
        public boolean holds(double[] r, double[] slack) {
            double sum = 0;
            for (int axis = 0; axis < 3; axis++) {
                double d = r[axis] - centre[axis];
                sum += d * d / (halfAxes[axis] * halfAxes[axis]);
            }
            return sum <= 1;
        }

        @Override
        public double end(int axis, int sign) {
            return centre[axis] + sign * halfAxes[axis];
        }
    }

    /** The side of a plane that its normal points to. */
    record HalfSpace(double[] point, double[] normal) implements Figure {
        @Override
        public boolean holds(double[] r, double[] slack) {
            double height = 0;
            for (int axis = 0; axis < 3; axis++) {
                height += (r[axis] - point[axis]) * normal[axis];
            }
            return height >= -slack[0];
        }
    }

    /**
     * All but another figure.
     *
     * @param withSurface whether the points within the slack of that one's surface belong to this one too
     */
    record Outside(Figure of, boolean withSurface) implements Figure {
        @Override
        public boolean holds(double[] r, double[] slack) {
            return !of.holds(r, withSurface ? new double[] {-slack[0], -slack[1], -slack[2]} : slack);
        }
    }

    /** The points in any of some figures, or those in all of them. */
    record Joined(List<Figure> parts, boolean any) implements Figure {
        @Override
        public boolean holds(double[] r, double[] slack) {
            return any
                    ? parts.stream().anyMatch(part -> part.holds(r, slack))
                    : parts.stream().allMatch(part -> part.holds(r, slack));
        }

        @Override
        public double end(int axis, int sign) {
            DoubleStream ends = parts.stream().mapToDouble(part -> sign * part.end(axis, sign));
            return sign * (any ? ends.max() : ends.min()).orElseThrow();
        }
    }
}
