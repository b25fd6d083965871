package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.particles.Reordering;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.ChargePairs;
import akkagjf.engine.kernel.scalar.Proximity;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pairs of a cell's charged sites within a distance. Each is listed once, under its first site, which is owned. */
final class ChargeList extends ChargePairs {
    /** The slots of the charged sites, the owned ones first. The other arrays count sites by their place here. */
    int[] slots = {};

    int count;

    /** The pairs whose weight is not 1, which {@link #partner} leaves out. */
    final List<Weighted> weighted = new ArrayList<>();

    record Weighted(int first, int second, double weight) {}

    private final CellState cell;
    private final Sites sites;
    private final ChargeBins bins;
    private final Proximity proximity;

    /** Whether a mesh has a share of the excluded pairs' forces, so that they count with the weight zero. */
    private final boolean meshed;

    ChargeList(CellState cell, boolean meshed) {
        this.meshed = meshed;
        bins = new ChargeBins(cell.sites);
        proximity = Kernels.of(cell).proximity();
        this.cell = cell;
        sites = cell.sites;
    }

    void fill(double distance) {
        double[] given = sites.column(Column.CHARGE, 0);
        gather(given);
        bins.sort(slots, count, distance);
        for (int nth = 0; nth < count; nth++) {
            charge[nth] = (float) given[slots[nth]];
        }
        follow();
        weighted.clear();
        boolean sifted = !sites.excluded.isEmpty()
                || cell.model.interactions().bonded().coulombWeights().depth() > 0
                || !cell.model.population().siteTypes().excluded().isEmpty();
        double ticks = distance * Shells.ALLOWANCE / sites.metric.unit();
        for (int i = 0; i < owned; i++) {
            start[i + 1] = start[i];
            for (int at = 0, end = bins.findAround(slots[i]); at < end; at += 2) {
                if (bins.ranges[at + 1] > i + 1) {
                    addPartners(i, Math.max(i + 1, bins.ranges[at]), bins.ranges[at + 1], (float) (ticks * ticks));
                }
            }
            if (sifted) {
                sift(i);
            }
        }
    }

    /** Takes the present positions. */
    void follow() {
        for (int axis = 0; axis < 3; axis++) {
            Reordering.gather(sites.position[axis], slots, count, position[axis]);
        }
    }

    private void gather(double[] given) {
        if (slots.length < sites.id.length) {
            slots = new int[sites.id.length];
            charge = new double[slots.length];
            Arrays.setAll(position, _ -> new int[slots.length]);
            start = new int[slots.length + 1];
        }
        count = 0;
        owned = 0;
        for (int slot = 0; slot < sites.count; slot++) {
            if (sites.id[slot] != Particles.VACANT && (float) given[slot] != 0) {
                slots[count++] = slot;
                owned += slot < sites.owned ? 1 : 0;
            }
        }
    }

    private void addPartners(int i, int from, int to, float limit) {
        int end = start[i + 1];
        if (end + to - from + Sites.WIDEST >= partner.length) {
            partner = Arrays.copyOf(partner, end + to - from + end / 4 + 64);
        }
        start[i + 1] = proximity.near(sites.metric, position, i, from, to, limit, partner, end);
    }

    /** Takes a site's excluded and weighted pairs off the list. */
    private void sift(int i) {
        Weights weights = cell.model.interactions().bonded().coulombWeights();
        Population.SiteTypes types = cell.model.population().siteTypes();
        boolean excluding = !types.excluded().isEmpty();
        int[] links = cell.particles.links[slots[i]];
        int end = start[i];
        for (int at = start[i]; at < start[i + 1]; at++) {
            int j = partner[at];
            int bonds = Connectivity.bondsTo(links, sites.id[slots[j]]);
            if (sites.excludes(slots[i], slots[j])
                    || (excluding
                            && types.excluded()
                                    .get(sites.type[slots[i]] * types.types().length + sites.type[slots[j]]))) {
                if (meshed) {
                    weighted.add(new Weighted(i, j, 0));
                }
            } else if (bonds == 0 || weights.of(bonds) == 1) {
                partner[end++] = j;
            } else {
                weighted.add(new Weighted(i, j, weights.of(bonds)));
            }
        }
        start[i + 1] = end;
    }
}
