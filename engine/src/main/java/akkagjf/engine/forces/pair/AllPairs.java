package akkagjf.engine.forces.pair;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.potential.PairPotential;

/** Pair energy, virial and forces in double precision, by a loop over all pairs under the minimum-image convention. */
public record AllPairs(double energy, double virial, double[][] force) {
    /** Evaluates positions that are given by axis and then by particle. */
    public static AllPairs of(PairMatrix pairs, Box box, double[][] position, int[] type) {
        int count = position[0].length;
        double[][] force = new double[3][count];
        double[] d = new double[3];
        double energy = 0;
        double virial = 0;
        for (int i = 0; i < count; i++) {
            for (int j = i + 1; j < count; j++) {
                for (int axis = 0; axis < 3; axis++) {
                    d[axis] = position[axis][i] - position[axis][j];
                    d[axis] -= box.length(axis) * Math.rint(d[axis] / box.length(axis));
                }
                double r2 = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
                PairPotential potential = pairs.between(type[i], type[j]);
                if (r2 < potential.cutoff() * potential.cutoff()) {
                    energy += potential.energy(r2);
                    virial += potential.virial(r2);
                    for (int axis = 0; axis < 3; axis++) {
                        force[axis][i] += potential.virial(r2) / r2 * d[axis];
                        force[axis][j] -= potential.virial(r2) / r2 * d[axis];
                    }
                }
            }
        }
        return new AllPairs(energy, virial, force);
    }
}
