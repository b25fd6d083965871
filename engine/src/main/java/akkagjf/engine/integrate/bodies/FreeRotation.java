package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.space.Triple;

/**
 * The rotation of bodies that feel no torque, by the splitting of A. Dullweber, B. Leimkuhler and R. McLachlan, J. Chem. Phys. 107, 5840 (1997):
 * turns about the third, the first and the third axis, and one about the angular momentum. It is exact for rods and symmetric tops.
 *
 * <p>Each loop is plain arithmetic over arrays, so that C2 can make vector code of it.
 */
final class FreeRotation {
    private FreeRotation() {}

    /**
     * tan(θ/4)/θ to second order, from θ². With u = tan(θ/4), a turn's quaternion is (1 − u², 2u)/(1 + u²). So it takes no sine, has length 1 at any
     * θ, and is undone exactly by −θ.
     */
    static double quarterTangent(double angle2) {
        return 0.25 + angle2 * (1.0 / 192);
    }

    /** A vector after a turn whose axis and angle are given as one vector. */
    static Triple turned(Triple vector, Triple turn) {
        Triple u = turn.times(quarterTangent(turn.dot(turn)));
        double scale = 1 / (1 + u.dot(u));
        Triple axis = u.times(2 * scale);
        Triple twice = axis.cross(vector).times(2);
        return vector.plus(twice.times(2 * scale - 1)).plus(axis.cross(twice));
    }

    /** Turns the vectors in a range of slots about z. It overwrites their angles, and uses one more array. */
    static void turnInPlane(double[] x, double[] y, double[] angle, double[] scratch, int from, int to) {
        halves(scratch, angle, from, to);
        for (int slot = from; slot < to; slot++) {
            double sine = angle[slot];
            angle[slot] = 2 * sine * scratch[slot];
            scratch[slot] = 1 - 2 * sine * sine;
        }
        rotate(y, x, scratch, angle, from, to);
    }

    /**
     * Lets some bodies rotate.
     *
     * @param q four rows of quaternions
     * @param l the angular momenta, in the bodies' own frames
     * @param inverse the inverse moments of inertia, or zero about an axis that has none
     * @param time for each body, to be multiplied by a factor
     */
    static void advance(
            double[][] q,
            double[][] l,
            double[][] inverse,
            double[] time,
            double factor,
            int count,
            double[][] scratch) {
        turn(2, q, l, inverse, time, factor / 2, count, scratch);
        turn(0, q, l, inverse, time, factor, count, scratch);
        turn(2, q, l, inverse, time, factor / 2, count, scratch);
        for (int body = 0; body < count; body++) {
            turn(q, body, Triple.at(l, body).times(factor * time[body] * inverse[1][body]));
        }
    }

    /** Turns one body by a vector in its own frame. */
    static void turn(double[][] q, int body, Triple turn) {
        Triple u = turn.times(quarterTangent(turn.dot(turn)));
        double scale = 1 / (1 + u.dot(u));
        double w = q[0][body];
        Triple v = Triple.at(q, 1, body);
        // One step of Newton's method takes the rounding out of the length.
        double length = 1.5 - 0.5 * (w * w + v.dot(v));
        double cosine = (2 * scale - 1) * length;
        Triple sine = u.times(2 * scale * length);
        q[0][body] = w * cosine - v.dot(sine);
        v.times(cosine).plus(sine.times(w)).plus(v.cross(sine)).into(q, 1, body);
    }

    private static void turn(
            int axis,
            double[][] q,
            double[][] l,
            double[][] inverse,
            double[] time,
            double factor,
            int count,
            double[][] scratch) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        double[] cosine = scratch[0];
        double[] sine = scratch[1];
        angles(l[axis], inverse[axis], inverse[1], time, factor, count, sine);
        halves(cosine, sine, 0, count);
        rotate(q[1 + axis], q[0], cosine, sine, 0, count);
        rotate(q[1 + next], q[1 + last], cosine, sine, 0, count);
        rotate(l[next], l[last], cosine, sine, 0, count);
        rotate(l[next], l[last], cosine, sine, 0, count);
    }

    private static void angles(
            double[] l, double[] inverse, double[] middle, double[] time, double factor, int count, double[] angle) {
        for (int body = 0; body < count; body++) {
            angle[body] = factor * time[body] * (inverse[body] - middle[body]) * l[body];
        }
    }

    /** Replaces each angle by the sine of its half, and gives the cosine. */
    private static void halves(double[] cosine, double[] angle, int from, int to) {
        for (int body = from; body < to; body++) {
            double u = angle[body] * quarterTangent(angle[body] * angle[body]);
            double scale = 2 / (1 + u * u);
            cosine[body] = scale - 1;
            angle[body] = scale * u;
        }
    }

    private static void rotate(double[] a, double[] b, double[] cosine, double[] sine, int from, int to) {
        for (int body = from; body < to; body++) {
            double before = a[body];
            a[body] = cosine[body] * before + sine[body] * b[body];
            b[body] = cosine[body] * b[body] - sine[body] * before;
        }
    }
}
