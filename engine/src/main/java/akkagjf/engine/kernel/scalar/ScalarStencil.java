package akkagjf.engine.kernel.scalar;

import static akkagjf.engine.core.sums.WholeNumber.ROUNDER;

/** The stencil one point at a time. */
public final class ScalarStencil extends Stencil {
    public ScalarStencil(double[][] pieces) {
        super(pieces);
    }

    @Override
    public void weigh(int axis, double place) {
        for (int point = 0; point < order; point++) {
            double weight = 0;
            double slope = 0;
            for (int at = point; at < powers.length; at += WIDTH) {
                slope = Math.fma(place, slope, weight);
                weight = Math.fma(place, weight, powers[at]);
            }
            weights[axis * WIDTH + point] = weight;
            weights[SLOPES + axis * WIDTH + point] = slope;
        }
    }

    @Override
    public void spread(double[] mesh, int first, int plane, int row, double charge) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                for (int k = 0; k < order; k++) {
                    mesh[first + i * plane + j * row + k] +=
                            Math.fma(weights[2 * WIDTH + k] * (charge * weights[i]), weights[WIDTH + j], ROUNDER)
                                    - ROUNDER;
                }
            }
        }
    }

    @Override
    protected void sumAcross(double[] mesh, int first, int plane, int row) {
        for (int k = 0; k < order; k++) {
            double field = 0;
            double alongX = 0;
            double alongY = 0;
            for (int i = 0; i < order; i++) {
                double sum = 0;
                double slope = 0;
                for (int j = 0; j < order; j++) {
                    double value = mesh[first + i * plane + j * row + k];
                    sum = Math.fma(value, weights[WIDTH + j], sum);
                    slope = Math.fma(value, weights[SLOPES + WIDTH + j], slope);
                }
                field = Math.fma(weights[i], sum, field);
                alongX = Math.fma(weights[SLOPES + i], sum, alongX);
                alongY = Math.fma(weights[i], slope, alongY);
            }
            columns[k] = field;
            columns[WIDTH + k] = alongX;
            columns[2 * WIDTH + k] = alongY;
        }
    }
}
