package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.space.Triple;

/** The turns one body at a time. */
public final class ScalarRotor implements Rotor {
    @Override
    public void aboutAxis(
            int axis, double[][] q, double[][] l, double[][] inverse, double[] time, double factor, int count) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        for (int body = 0; body < count; body++) {
            double angle = factor * time[body] * (inverse[axis][body] - inverse[1][body]) * l[axis][body];
            double u = angle * Rotor.quarterTangent(angle * angle);
            double scale = 2 / (1 + u * u);
            double cosine = scale - 1;
            double sine = scale * u;
            rotate(q[1 + axis], q[0], body, cosine, sine);
            rotate(q[1 + next], q[1 + last], body, cosine, sine);
            rotate(l[next], l[last], body, cosine * cosine - sine * sine, 2 * sine * cosine);
        }
    }

    @Override
    public void aboutMomentum(double[][] q, double[][] l, double[] inverse, double[] time, double factor, int count) {
        for (int body = 0; body < count; body++) {
            turn(q, body, Triple.at(l, body).times(factor * time[body] * inverse[body]));
        }
    }

    /** Turns one body by a vector in its own frame. */
    public static void turn(double[][] q, int body, Triple turn) {
        Triple u = turn.times(Rotor.quarterTangent(turn.dot(turn)));
        double scale = 2 / (1 + u.dot(u));
        double w = q[0][body];
        Triple v = Triple.at(q, 1, body);
        // One step of Newton's method takes the rounding out of the length.
        double length = 1.5 - 0.5 * (w * w + v.dot(v));
        double cosine = (scale - 1) * length;
        Triple sine = u.times(scale * length);
        q[0][body] = w * cosine - v.dot(sine);
        v.times(cosine).plus(sine.times(w)).plus(v.cross(sine)).into(q, 1, body);
    }

    private static void rotate(double[] a, double[] b, int body, double cosine, double sine) {
        double before = a[body];
        a[body] = cosine * before + sine * b[body];
        b[body] = cosine * b[body] - sine * before;
    }
}
