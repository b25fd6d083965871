package akkagjf.engine.start;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import java.util.Iterator;

/**
 * Particles on a cubic lattice, in the middle of the box. Sites are numbered along a path that winds through the unit
 * cells, so that on a simple cubic lattice consecutive particles are neighbours and can be joined into chains.
 *
 * @param cells the unit cells along each axis
 * @param constant the side of a unit cell
 * @param chain the particles in each chain, or zero for no bonds
 */
public record Lattice(Kind kind, int[] cells, double constant, int chain, Inventory inventory)
        implements Configuration {

    /** A lattice's basis. */
    public enum Kind {
        SC,
        BCC,
        FCC;

        public int sites() {
            return this == SC ? 1 : this == BCC ? 2 : 4;
        }

        /** A basis site's coordinate in the unit cell. */
        double offset(int site, int axis) {
            return site == 0 || (this == FCC && axis == 3 - site) ? 0 : 0.5;
        }
    }

    @Override
    public boolean hasVelocities() {
        return false;
    }

    @Override
    public Iterator<Particles> batches() {
        return Batches.of(inventory.particles(), this::batch);
    }

    private Particles batch(long from, long to) {
        Particles batch = new Particles(0, inventory.linked());
        batch.reserve((int) (to - from));
        long total = inventory.particles();
        for (long site = from; site < to; site++) {
            int slot = batch.add((int) site + 1, inventory.types().size() == 1 ? 0 : typeAt(shuffled(site, total)));
            long cell = site / kind.sites();
            long row = cell / cells[0];
            long layer = row / cells[1];
            long[] index = {winding(cell, row, cells[0]), winding(row, layer, cells[1]), layer};
            for (int axis = 0; axis < 3; axis++) {
                double corner = (inventory.box().length(axis) - cells[axis] * constant) / 2;
                double offset = kind.offset((int) (site % kind.sites()), axis);
                batch.place(inventory.box(), axis, slot, corner + (index[axis] + offset) * constant, 0);
            }
            if (chain > 0) {
                batch.links[slot] = links((int) site);
            }
        }
        return batch;
    }

    private static long winding(long count, long turns, int length) {
        return turns % 2 == 0 ? count % length : length - 1 - count % length;
    }

    private int[] links(int site) {
        int id = site + 1;
        int place = site % chain;
        int[] links = Connectivity.alone(site / chain + 1);
        links = place > 0 ? Connectivity.withBond(links, 0, id - 1) : links;
        links = place < chain - 1 ? Connectivity.withBond(links, 0, id + 1) : links;
        for (int centre = Math.max(1, place - 1);
                inventory.angles().count() > 0 && centre <= Math.min(chain - 2, place + 1);
                centre++) {
            int centreId = id + centre - place;
            links = Connectivity.withAngle(links, 0, centreId - 1, centreId, centreId + 1);
        }
        return links;
    }

    private int typeAt(long rank) {
        int type = 0;
        for (long left = rank; left >= inventory.counts().get(type); type++) {
            left -= inventory.counts().get(type);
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
