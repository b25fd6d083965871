package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.WholeNumber;

/** The sum over charges, a pair at a time. */
public record ScalarCharges(ChargePairs list, Screening screening, double cutoff2) implements ChargeKernel {

    @Override
    public boolean sum(Box box, double coupling, long[][] sums) {
        boolean left = false;
        for (int i = 0; i < list.owned; i++) {
            left |= sum(i, box, coupling, sums);
        }
        return left;
    }

    private boolean sum(int i, Box box, double coupling, long[][] sums) {
        double[] d = new double[3];
        boolean left = false;
        for (int at = list.start[i]; at < list.start[i + 1]; at++) {
            int j = list.partner[at];
            for (int axis = 0; axis < 3; axis++) {
                d[axis] = (list.position[axis][i] - list.position[axis][j]) * box.tick(axis);
            }
            double r2 = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
            double strength = list.charge[i] * list.charge[j] * coupling;
            if (r2 < cutoff2 && ChargeKernel.isOrdinary(strength, r2)) {
                double r = Math.sqrt(r2);
                double factor = strength / (r2 * r) * screening.at(r);
                for (int axis = 0; axis < 3; axis++) {
                    long term = WholeNumber.nearestProduct(factor, d[axis]);
                    sums[axis][i] += term;
                    sums[axis][j] -= term;
                }
            } else {
                left |= r2 < cutoff2;
            }
        }
        return left;
    }
}
