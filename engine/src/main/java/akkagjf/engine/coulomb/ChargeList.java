package akkagjf.engine.coulomb;

import akkagjf.engine.model.Population;
import akkagjf.engine.model.Scene;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.potential.Weights;
import akkagjf.engine.space.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pairs of a cell's charged sites within a distance. Each is listed once, under its first site, which is owned. */
final class ChargeList {
    /** The slots of the charged sites, the owned ones first. The other arrays count sites by their place here. */
    int[] slots = {};

    int count;
    int owned;
    double[] charge = {};

    /** The positions in ticks, x, y and z for each. */
    int[] position = {};

    int[] start = {0};
    int[] partner = {};

    /** The pairs whose weight is not 1, which {@link #partner} leaves out. */
    final List<Weighted> weighted = new ArrayList<>();

    record Weighted(int first, int second, double weight) {}

    private final Scene cell;
    private final Sites sites;
    private final int[] bins = new int[3];

    /** The sites in the order of their bins, and where in that order each bin of a hash table begins. */
    private int[] binned = {};

    private int[] binStart = {};

    ChargeList(Scene cell) {
        this.cell = cell;
        sites = cell.sites;
    }

    void fill(double distance) {
        gather();
        Box box = sites.box();
        Arrays.setAll(
                bins,
                axis -> axis < box.dimension()
                        ? Math.clamp((long) (box.extent(axis).span() / distance), 1, 1024)
                        : 1);
        sortIntoBins();
        weighted.clear();
        int[] near = new int[27];
        boolean sifted = cell.model.interactions().bonded().coulombWeights().depth() > 0
                || !cell.model.population().siteTypes().excluded().isEmpty();
        for (int i = 0; i < owned; i++) {
            start[i + 1] = start[i];
            for (int nth = nearBins(i, near) - 1; nth >= 0; nth--) {
                addPartners(i, binStart[near[nth]], binStart[near[nth] + 1], distance * distance * (1 + 1e-9));
            }
            if (sifted) {
                sift(i);
            }
        }
    }

    /** Takes the present positions. */
    void follow() {
        for (int nth = 0; nth < count; nth++) {
            for (int axis = 0; axis < 3; axis++) {
                position[3 * nth + axis] = sites.position[axis][slots[nth]];
            }
        }
    }

    private void gather() {
        if (slots.length < sites.count) {
            slots = new int[sites.id.length];
            charge = new double[slots.length];
            position = new int[3 * slots.length];
            start = new int[slots.length + 1];
            binned = new int[slots.length];
        }
        count = 0;
        owned = 0;
        for (int slot = 0; slot < sites.count; slot++) {
            charge[count] = Float.intBitsToFloat(sites.charge[slot]);
            if (sites.id[slot] != Particles.VACANT && charge[count] != 0) {
                slots[count++] = slot;
                owned += slot < sites.owned ? 1 : 0;
            }
        }
        follow();
    }

    private void sortIntoBins() {
        binStart = new int[4 * Integer.highestOneBit(count + 16) + 1];
        for (int nth = 0; nth < count; nth++) {
            binStart[bin(nth, 0, 0, 0)]++;
        }
        for (int bin = 1; bin < binStart.length; bin++) {
            binStart[bin] += binStart[bin - 1];
        }
        for (int nth = count - 1; nth >= 0; nth--) {
            binned[--binStart[bin(nth, 0, 0, 0)]] = nth;
        }
    }

    /** The place in the hash table of the bin at an offset from a site's. */
    private int bin(int site, int dx, int dy, int dz) {
        int key = (index(site, 0, dx) * bins[1] + index(site, 1, dy)) * bins[2] + index(site, 2, dz);
        return (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(binStart.length - 2);
    }

    private int index(int site, int axis, int offset) {
        int index = (int) ((Integer.toUnsignedLong(position[3 * site + axis]) * bins[axis]) >>> 32) + offset;
        return index < 0 ? bins[axis] - 1 : index == bins[axis] ? 0 : index;
    }

    /** Lists the places around a site that hold any, each once, and returns their number. */
    private int nearBins(int site, int[] near) {
        int found = 0;
        for (int offset = 0; offset < near.length; offset++) {
            int bin = bin(site, offset % 3 - 1, offset / 3 % 3 - 1, offset / 9 - 1);
            boolean wanted = binStart[bin] < binStart[bin + 1];
            for (int nth = 0; nth < found && wanted; nth++) {
                wanted = near[nth] != bin;
            }
            near[found] = bin;
            found += wanted ? 1 : 0;
        }
        return found;
    }

    private void addPartners(int i, int from, int to, double limit) {
        int end = start[i + 1];
        if (end + to - from >= partner.length) {
            partner = Arrays.copyOf(partner, end + to - from + end / 4 + 64);
        }
        double tickX = sites.box().tick(0);
        double tickY = sites.box().tick(1);
        double tickZ = sites.box().tick(2);
        // Within a bin the sites rise, and just those after this one count.
        for (int at = to - 1; at >= from && binned[at] > i; at--) {
            int j = binned[at];
            double dx = (position[3 * i] - position[3 * j]) * tickX;
            double dy = (position[3 * i + 1] - position[3 * j + 1]) * tickY;
            double dz = (position[3 * i + 2] - position[3 * j + 2]) * tickZ;
            partner[end] = j;
            end += (int) (Double.doubleToRawLongBits(dx * dx + dy * dy + dz * dz - limit) >>> 63);
        }
        start[i + 1] = end;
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
            if (excluding && types.excluded().get(sites.type[slots[i]] * types.types().length + sites.type[slots[j]])) {
                continue;
            }
            if (bonds == 0 || weights.of(bonds) == 1) {
                partner[end++] = j;
            } else {
                weighted.add(new Weighted(i, j, weights.of(bonds)));
            }
        }
        start[i + 1] = end;
    }
}
