package akkagjf.engine.forces.external;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.geometry.Surface;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * A wall that acts by a potential, which is shifted to end at zero. It adds nothing to the virial.
 *
 * @param still the kinds that keep their distance from it, and that it ignores where they are on or behind it
 */
record SoftWall(String name, Surface surface, WallPotential potential, BitSet kinds, BitSet still) implements Force {
    @Override
    public ForceTerm actOn(CellState cell) {
        double[] r = new double[3];
        double[] inwards = new double[3];
        IntToDoubleFunction depth = slot -> {
            double d = surface.depth(cell.box(), cell.position(slot, r), inwards);
            return isBeyond(d) && still.get(cell.kind(slot)) ? Double.POSITIVE_INFINITY : d;
        };
        return new ForceTerm() {
            @Override
            public void addTo(Forces forces) {
                double[][] sum = forces.openUnrounded();
                cell.forEach(kinds, slot -> {
                    double d = depth.applyAsDouble(slot);
                    if (d < potential.cutoff()) {
                        if (isBeyond(d)) {
                            throw crossed(
                                    cell,
                                    name,
                                    cell.first(kinds, other -> isBeyond(depth.applyAsDouble(other)))
                                            .orElseThrow());
                        }
                        double force = potential.force(d);
                        for (int axis = 0; axis < 3; axis++) {
                            sum[axis][slot] += force * inwards[axis];
                        }
                    }
                });
            }

            @Override
            public void measure(TermSums sums) {
                double atCutoff = potential.energy(potential.cutoff());
                cell.forEach(kinds, slot -> {
                    double d = depth.applyAsDouble(slot);
                    if (d < potential.cutoff()) {
                        sums.addOwn("wall", slot, potential.energy(d) - atCutoff);
                    }
                });
            }
        };
    }

    private boolean isBeyond(double d) {
        return !potential.isFinite() && d <= 1e-6 * potential.cutoff();
    }

    static UnstableException crossed(CellState cell, String wall, int slot) {
        int id = cell.particles.id[slot];
        return new UnstableException(
                id,
                "particle " + id + " is on or behind the wall " + wall,
                cell.step == cell.model.schedule().firstStep()
                        ? "Move the wall, check its side, or give it a group that leaves the particle out."
                        : "");
    }
}
