package akkagjf.engine.kernel.vector;

import static akkagjf.engine.core.sums.WholeNumber.ROUNDER;
import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;

import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Stencil;
import jdk.incubator.vector.DoubleVector;

/**
 * {@code ScalarStencil}, line for line, with one point along z to a lane. Lanes beyond the order have the weight zero. A vector that is carried round
 * a loop is never the receiver of a call, or C2 would box it.
 */
public final class VectorStencil extends Stencil {
    private static final int STRIDE = Lanes.COUNT / 2;

    public VectorStencil(double[][] pieces) {
        super(pieces);
    }

    @Override
    public void weigh(int axis, double place) {
        DoubleVector u = DoubleVector.broadcast(DOUBLES, place);
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        for (int point = 0; point < order; point += STRIDE) {
            DoubleVector weight = DoubleVector.zero(DOUBLES);
            DoubleVector slope = weight;
            for (int at = point; at < powers.length; at += WIDTH) {
                slope = u.fma(slope, weight);
                weight = u.fma(weight, DoubleVector.fromArray(DOUBLES, powers, at));
            }
            one.mul(weight).intoArray(weights, axis * WIDTH + point);
            one.mul(slope).intoArray(weights, SLOPES + axis * WIDTH + point);
        }
    }

    // The rows along y are written out. A loop over so few would cost more than they do.
    @Override
    public void spread(double[] mesh, int first, int plane, int row, double charge) {
        double[] own = weights;
        for (int k = 0; k < order; k += STRIDE) {
            DoubleVector alongZ = DoubleVector.fromArray(DOUBLES, own, 2 * WIDTH + k);
            for (int i = 0, at = first + k; i < order; i++, at += plane) {
                DoubleVector line = alongZ.mul(charge * own[i]);
                add(line, own[WIDTH], mesh, at);
                add(line, own[WIDTH + 1], mesh, at + row);
                add(line, own[WIDTH + 2], mesh, at + 2 * row);
                add(line, own[WIDTH + 3], mesh, at + 3 * row);
                if (order > 4) {
                    add(line, own[WIDTH + 4], mesh, at + 4 * row);
                }
                if (order > 5) {
                    add(line, own[WIDTH + 5], mesh, at + 5 * row);
                }
                if (order > 6) {
                    add(line, own[WIDTH + 6], mesh, at + 6 * row);
                }
                if (order > 7) {
                    add(line, own[WIDTH + 7], mesh, at + 7 * row);
                }
            }
        }
    }

    private static void add(DoubleVector line, double weight, double[] mesh, int at) {
        DoubleVector rounder = DoubleVector.broadcast(DOUBLES, ROUNDER);
        line.fma(DoubleVector.broadcast(DOUBLES, weight), rounder)
                .sub(rounder)
                .add(DoubleVector.fromArray(DOUBLES, mesh, at))
                .intoArray(mesh, at);
    }

    @Override
    protected void sumAcross(double[] mesh, int first, int plane, int row) {
        double[] own = weights;
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        for (int k = 0; k < order; k += STRIDE) {
            DoubleVector field = DoubleVector.zero(DOUBLES);
            DoubleVector alongX = field;
            DoubleVector alongY = field;
            for (int i = 0; i < order; i++) {
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                DoubleVector slope = sum;
                for (int j = 0, at = first + i * plane + k; j < order; j++, at += row) {
                    DoubleVector value = DoubleVector.fromArray(DOUBLES, mesh, at);
                    sum = value.fma(DoubleVector.broadcast(DOUBLES, own[WIDTH + j]), sum);
                    slope = value.fma(DoubleVector.broadcast(DOUBLES, own[SLOPES + WIDTH + j]), slope);
                }
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, own[i]);
                field = weight.fma(sum, field);
                alongX = DoubleVector.broadcast(DOUBLES, own[SLOPES + i]).fma(sum, alongX);
                alongY = weight.fma(slope, alongY);
            }
            one.mul(field).intoArray(columns, k);
            one.mul(alongX).intoArray(columns, WIDTH + k);
            one.mul(alongY).intoArray(columns, 2 * WIDTH + k);
        }
    }
}
