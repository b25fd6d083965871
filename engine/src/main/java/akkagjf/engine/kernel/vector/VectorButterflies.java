package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;

import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Butterflies;
import jdk.incubator.vector.DoubleVector;

/** {@code ScalarButterflies}, line for line, with one line of the transform to a lane. */
public final class VectorButterflies implements Butterflies {
    private static final int STRIDE = Lanes.COUNT / 2;

    @Override
    public void ofTwo(double[] rows, int lines, int first, int apart, double cosine, double sine) {
        for (int a = first; a < first + lines; a += STRIDE) {
            int b = a + apart;
            DoubleVector aRe = DoubleVector.fromArray(DOUBLES, rows, a);
            DoubleVector aIm = DoubleVector.fromArray(DOUBLES, rows, a + lines);
            DoubleVector bRe = DoubleVector.fromArray(DOUBLES, rows, b);
            DoubleVector bIm = DoubleVector.fromArray(DOUBLES, rows, b + lines);
            DoubleVector re = aRe.sub(bRe);
            DoubleVector im = aIm.sub(bIm);
            aRe.add(bRe).intoArray(rows, a);
            aIm.add(bIm).intoArray(rows, a + lines);
            re.mul(cosine).sub(im.mul(sine)).intoArray(rows, b);
            re.mul(sine).add(im.mul(cosine)).intoArray(rows, b + lines);
        }
    }

    @Override
    public void ofThree(double[] rows, int lines, int first, int apart, double cosine, double sine) {
        double cosine2 = cosine * cosine - sine * sine;
        double sine2 = 2 * sine * cosine;
        for (int a = first; a < first + lines; a += STRIDE) {
            int b = a + apart;
            int c = b + apart;
            DoubleVector aRe = DoubleVector.fromArray(DOUBLES, rows, a);
            DoubleVector aIm = DoubleVector.fromArray(DOUBLES, rows, a + lines);
            DoubleVector bRe = DoubleVector.fromArray(DOUBLES, rows, b);
            DoubleVector bIm = DoubleVector.fromArray(DOUBLES, rows, b + lines);
            DoubleVector cRe = DoubleVector.fromArray(DOUBLES, rows, c);
            DoubleVector cIm = DoubleVector.fromArray(DOUBLES, rows, c + lines);
            DoubleVector sumRe = bRe.add(cRe);
            DoubleVector sumIm = bIm.add(cIm);
            DoubleVector acrossRe = bIm.sub(cIm).mul(SINE);
            DoubleVector acrossIm = cRe.sub(bRe).mul(SINE);
            DoubleVector restRe = aRe.sub(sumRe.mul(0.5));
            DoubleVector restIm = aIm.sub(sumIm.mul(0.5));
            aRe.add(sumRe).intoArray(rows, a);
            aIm.add(sumIm).intoArray(rows, a + lines);
            DoubleVector re = restRe.add(acrossRe);
            DoubleVector im = restIm.add(acrossIm);
            re.mul(cosine).sub(im.mul(sine)).intoArray(rows, b);
            re.mul(sine).add(im.mul(cosine)).intoArray(rows, b + lines);
            re = restRe.sub(acrossRe);
            im = restIm.sub(acrossIm);
            re.mul(cosine2).sub(im.mul(sine2)).intoArray(rows, c);
            re.mul(sine2).add(im.mul(cosine2)).intoArray(rows, c + lines);
        }
    }
}
