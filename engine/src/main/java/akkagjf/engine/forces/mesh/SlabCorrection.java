package akkagjf.engine.forces.mesh;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.StepPhase;

/**
 * Takes off the field that a slab's images along its normal have in it: I.-C. Yeh and M. L. Berkowitz, J. Chem. Phys. 111, 3155 (1999), and for a net charge
 * V. Ballenegger, A. Arnold and J. J. Cerdà, J. Chem. Phys. 131, 094107 (2009). Its values are for a Coulomb constant of 1.
 */
final class SlabCorrection {
    final int axis;
    private final CellState cell;
    private final MeshCharges charges;
    private final MeshShape shape;

    /** Σq, Σq·z and Σq·z² over all cells. */
    private double[] moments = new double[3];

    private double perVolume;
    private double period;

    SlabCorrection(CellState cell, MeshCharges charges, MeshShape shape, int axis) {
        this.cell = cell;
        this.charges = charges;
        this.shape = shape;
        this.axis = axis;
    }

    /** It comes once the charges have been spread. */
    StepPhase phase() {
        return new StepPhase.Sum(this::share, totals -> {
            moments = totals;
            perVolume = 2 * Math.PI / shape.volume(cell.box());
            period = shape.points()[axis] * shape.spacing(cell.box())[axis];
        });
    }

    double force(int nth) {
        return -2 * perVolume * charges.charge[nth] * (moments[1] - moments[0] * height(nth));
    }

    double energy(int nth) {
        double z = height(nth);
        return perVolume
                * charges.charge[nth]
                * (z * moments[1] - (moments[2] + moments[0] * z * z) / 2 - moments[0] * period * period / 12);
    }

    /** The virial over the energy, which goes with the height over the area. */
    double stress(int component) {
        return component == axis ? -1 : component < 3 ? 1 : 0;
    }

    private ExactSum[] share() {
        ExactSum[] sums = ExactSum.zeros(3);
        for (int nth = 0; nth < charges.count; nth++) {
            sums[0].add(charges.charge[nth]);
            sums[1].add(charges.charge[nth] * height(nth));
            sums[2].add(charges.charge[nth] * height(nth) * height(nth));
        }
        return sums;
    }

    /** From the middle of the box. */
    private double height(int nth) {
        return (Integer.toUnsignedLong(cell.sites.position[axis][charges.slots[nth]]) - Box.TICKS / 2.0)
                * cell.box().tick(axis);
    }
}
