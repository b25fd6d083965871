package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;

import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Rotor;
import jdk.incubator.vector.DoubleVector;

/** {@code ScalarRotor}, line for line, with one body to a lane. */
public final class VectorRotor implements Rotor {
    private static final int STRIDE = Lanes.COUNT / 2;

    @Override
    public void aboutAxis(
            int axis, double[][] q, double[][] l, double[][] inverse, double[] time, double factor, int count) {
        double[] real = q[0];
        double[] own = q[1 + axis];
        double[] next = q[1 + (axis + 1) % 3];
        double[] last = q[1 + (axis + 2) % 3];
        double[] nextL = l[(axis + 1) % 3];
        double[] lastL = l[(axis + 2) % 3];
        DoubleVector two = DoubleVector.broadcast(DOUBLES, 2);
        for (int body = 0; body < count; body += STRIDE) {
            DoubleVector angle = DoubleVector.fromArray(DOUBLES, time, body)
                    .mul(factor)
                    .mul(DoubleVector.fromArray(DOUBLES, inverse[axis], body)
                            .sub(DoubleVector.fromArray(DOUBLES, inverse[1], body)))
                    .mul(DoubleVector.fromArray(DOUBLES, l[axis], body));
            DoubleVector u = angle.mul(angle.mul(angle).mul(CUBIC).add(LINEAR));
            DoubleVector scale = two.div(u.mul(u).add(1));
            DoubleVector cosine = scale.sub(1);
            DoubleVector sine = scale.mul(u);
            DoubleVector a = DoubleVector.fromArray(DOUBLES, own, body);
            DoubleVector b = DoubleVector.fromArray(DOUBLES, real, body);
            cosine.mul(a).add(sine.mul(b)).intoArray(own, body);
            cosine.mul(b).sub(sine.mul(a)).intoArray(real, body);
            a = DoubleVector.fromArray(DOUBLES, next, body);
            b = DoubleVector.fromArray(DOUBLES, last, body);
            cosine.mul(a).add(sine.mul(b)).intoArray(next, body);
            cosine.mul(b).sub(sine.mul(a)).intoArray(last, body);
            DoubleVector wholeCosine = cosine.mul(cosine).sub(sine.mul(sine));
            DoubleVector wholeSine = two.mul(sine).mul(cosine);
            a = DoubleVector.fromArray(DOUBLES, nextL, body);
            b = DoubleVector.fromArray(DOUBLES, lastL, body);
            wholeCosine.mul(a).add(wholeSine.mul(b)).intoArray(nextL, body);
            wholeCosine.mul(b).sub(wholeSine.mul(a)).intoArray(lastL, body);
        }
    }

    @Override
    public void aboutMomentum(double[][] q, double[][] l, double[] inverse, double[] time, double factor, int count) {
        DoubleVector two = DoubleVector.broadcast(DOUBLES, 2);
        for (int body = 0; body < count; body += STRIDE) {
            DoubleVector rate = DoubleVector.fromArray(DOUBLES, time, body)
                    .mul(factor)
                    .mul(DoubleVector.fromArray(DOUBLES, inverse, body));
            DoubleVector a = DoubleVector.fromArray(DOUBLES, l[0], body).mul(rate);
            DoubleVector b = DoubleVector.fromArray(DOUBLES, l[1], body).mul(rate);
            DoubleVector c = DoubleVector.fromArray(DOUBLES, l[2], body).mul(rate);
            DoubleVector tangent =
                    a.mul(a).add(b.mul(b)).add(c.mul(c)).mul(CUBIC).add(LINEAR);
            a = a.mul(tangent);
            b = b.mul(tangent);
            c = c.mul(tangent);
            DoubleVector scale = two.div(a.mul(a).add(b.mul(b)).add(c.mul(c)).add(1));
            DoubleVector w = DoubleVector.fromArray(DOUBLES, q[0], body);
            DoubleVector x = DoubleVector.fromArray(DOUBLES, q[1], body);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, q[2], body);
            DoubleVector z = DoubleVector.fromArray(DOUBLES, q[3], body);
            DoubleVector length =
                    w.mul(w).add(x.mul(x).add(y.mul(y)).add(z.mul(z))).mul(-0.5).add(1.5);
            DoubleVector cosine = scale.sub(1).mul(length);
            scale = scale.mul(length);
            a = a.mul(scale);
            b = b.mul(scale);
            c = c.mul(scale);
            w.mul(cosine).sub(x.mul(a).add(y.mul(b)).add(z.mul(c))).intoArray(q[0], body);
            x.mul(cosine).add(a.mul(w)).add(y.mul(c).sub(z.mul(b))).intoArray(q[1], body);
            y.mul(cosine).add(b.mul(w)).add(z.mul(a).sub(x.mul(c))).intoArray(q[2], body);
            z.mul(cosine).add(c.mul(w)).add(x.mul(b).sub(y.mul(a))).intoArray(q[3], body);
        }
    }
}
