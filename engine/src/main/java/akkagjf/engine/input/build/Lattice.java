package akkagjf.engine.input.build;

import akkagjf.engine.core.geometry.UnitCell;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Batches;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Iterator;

/**
 * Particles on a lattice, in the middle of the box. Sites are numbered along a path that winds through the unit
 * cells, so that on a simple cubic or square lattice consecutive particles are neighbours and can be joined into chains.
 *
 * @param cells the unit cells along each axis
 * @param constant the side of a unit cell
 * @param chain the particles in each chain, or zero for no bonds
 */
public record Lattice(UnitCell basis, int[] cells, double constant, int chain, SystemSummary system)
        implements Configuration {

    /** Refuses a {@code kind} of other dimensions than the system's. */
    public static UnitCell fitting(UnitCell cell, int dimension) {
        if (cell.dimension != dimension) {
            throw new KeyException(
                    "kind",
                    "is a lattice of " + cell.dimension + " dimensions. "
                            + (dimension == 2 ? "Use square or hex." : "Set dimension = 2."));
        }
        return cell;
    }

    @Override
    public boolean hasVelocities() {
        return false;
    }

    @Override
    public Iterator<Particles> batches() {
        return Batches.of(system.particles(), this::batch);
    }

    private Particles batch(long from, long to) {
        Particles batch = new Particles(system.linked());
        batch.reserve((int) (to - from));
        long total = system.particles();
        for (long site = from; site < to; site++) {
            int slot = batch.add((int) site + 1, system.types().size() == 1 ? 0 : typeAt(shuffled(site, total)));
            long cell = site / basis.sites;
            long row = cell / cells[0];
            long layer = row / cells[1];
            long[] index = {winding(cell, row, cells[0]), winding(row, layer, cells[1]), layer};
            for (int axis = 0; axis < 3; axis++) {
                double side = constant * basis.side(axis);
                double corner = axis < basis.dimension ? (system.box().length(axis) - cells[axis] * side) / 2 : 0;
                double offset = basis.offset((int) (site % basis.sites), axis);
                batch.place(system.box(), axis, slot, corner + (index[axis] + offset) * side, 0);
            }
            if (chain > 0) {
                batch.links[slot] = Connectivity.inChain(
                        (int) site / chain + 1,
                        (int) site + 1,
                        (int) site % chain,
                        chain,
                        0,
                        system.angles().count() > 0 ? 0 : -1);
            }
        }
        return batch;
    }

    private static long winding(long count, long turns, int length) {
        return turns % 2 == 0 ? count % length : length - 1 - count % length;
    }

    private int typeAt(long rank) {
        int type = 0;
        for (long left = rank; left >= system.counts().get(type); type++) {
            left -= system.counts().get(type);
        }
        return type;
    }

    /** A fixed, well-mixed permutation of 0 to total − 1: a bijection of the next power of two, repeated until in range. */
    private static long shuffled(long site, long total) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(total);
        long rank = site;
        do {
            for (int round = 0; round < 3; round++) {
                rank = (rank * 0x9E3779B97F4A7C15L + 0x632BE5AB) & ((1L << bits) - 1);
                rank ^= rank >>> ((bits + 1) / 2);
            }
        } while (rank >= total);
        return rank;
    }
}
