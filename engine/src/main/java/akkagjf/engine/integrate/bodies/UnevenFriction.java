package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.space.Triple;
import java.util.Arrays;

/**
 * The bath of a rigid body whose friction is not spread as its mass is, so that moving it also turns it. In its own frame, with its six
 * momenta scaled to unit mass, G is half a step times its friction matrix, and GJF's update is (1 + G)·y′ = (1 − G)·y + 2·√(kT·G)·σ.
 */
final class UnevenFriction {
    private static final int SIZE = 6;

    /** A coupling under this share of the friction is the rounding of a symmetric body's places. */
    private static final double NEGLIGIBLE = 1e-6;

    private final double[] scale = new double[SIZE];
    // The Cholesky factors of G and of 1 + G.
    private final double[] root = new double[SIZE * SIZE];
    private final double[] factor = new double[SIZE * SIZE];
    private final double[] before = new double[SIZE];
    private final double[] work = new double[SIZE];

    /**
     * Whether a body needs this.
     *
     * @param first the sum of its members' frictions times their arms
     * @param products the same of y·z, z·x and x·y
     */
    static boolean isNeeded(double friction, Triple drag, Triple first, Triple products) {
        double whole = drag.x() + drag.y() + drag.z();
        return first.dot(first) > NEGLIGIBLE * NEGLIGIBLE * friction * whole || products.length() > NEGLIGIBLE * whole;
    }

    /** The frictions are times half a step, and an inverse mass or moment is zero where the body does not move. */
    void set(Triple inverseMass, Triple inverseMoments, double friction, Triple drag, Triple first, Triple products) {
        Arrays.fill(root, 0);
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            scale[axis] = Math.sqrt(inverseMass.along(axis));
            scale[3 + axis] = Math.sqrt(inverseMoments.along(axis));
            root[(SIZE + 1) * axis] = friction;
            root[(SIZE + 1) * (3 + axis)] = drag.along(axis);
            root[SIZE * (3 + axis) + next] = -first.along(last);
            root[SIZE * (3 + axis) + last] = first.along(next);
            root[SIZE * (3 + Math.max(next, last)) + 3 + Math.min(next, last)] = -products.along(axis);
        }
        for (int entry = 0; entry < root.length; entry++) {
            root[entry] *= scale[entry / SIZE] * scale[entry % SIZE];
            factor[entry] = root[entry] + (entry / SIZE == entry % SIZE ? 1 : 0);
        }
        decompose(root);
        decompose(factor);
    }

    /** A bath on a single member leaves the matrix singular, and the columns of its null space are then zero. */
    private static void decompose(double[] matrix) {
        for (int column = 0; column < SIZE; column++) {
            double least = 1e-12 * matrix[(SIZE + 1) * column];
            for (int row = column; row < SIZE; row++) {
                double rest = matrix[SIZE * row + column];
                for (int inner = 0; inner < column; inner++) {
                    rest -= matrix[SIZE * row + inner] * matrix[SIZE * column + inner];
                }
                double pivot = matrix[(SIZE + 1) * column];
                matrix[SIZE * row + column] =
                        row == column ? (rest > least ? Math.sqrt(rest) : 0) : pivot > 0 ? rest / pivot : 0;
            }
        }
    }

    /** Applies the bath to a row of a table, with the six rows of σ. */
    void bathe(RigidTable table, int body, double[][] sigma, double warmth) {
        Axes axes = Axes.of(table.q, 0, body);
        Triple velocity = axes.toBody(Triple.at(table.velocity, body));
        for (int axis = 0; axis < 3; axis++) {
            before[axis] = scale[axis] > 0 ? velocity.along(axis) / scale[axis] : 0;
            before[3 + axis] = table.angular[axis][body] * scale[3 + axis];
        }
        for (int row = 0; row < SIZE; row++) {
            double sum = 2 * before[row];
            for (int column = 0; column <= row; column++) {
                sum += 2 * warmth * root[SIZE * row + column] * sigma[column][body]
                        - (column < row ? factor[SIZE * row + column] * work[column] : 0);
            }
            work[row] = sum / factor[(SIZE + 1) * row];
        }
        for (int row = SIZE - 1; row >= 0; row--) {
            for (int later = row + 1; later < SIZE; later++) {
                work[row] -= factor[SIZE * later + row] * work[later];
            }
            work[row] /= factor[(SIZE + 1) * row];
        }
        axes.toBox(new Triple(after(0) * scale[0], after(1) * scale[1], after(2) * scale[2]))
                .into(table.velocity, body);
        for (int axis = 0; axis < 3; axis++) {
            table.angular[axis][body] = scale[3 + axis] > 0 ? after(3 + axis) / scale[3 + axis] : 0;
        }
    }

    private double after(int row) {
        return work[row] - before[row];
    }
}
