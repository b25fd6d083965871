package akkagjf.engine.domain.halo;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A cell's place in the grid: who its neighbours are, which particles leave for them, and what it shows them. */
public final class Domain {
    public final int[] neighbours;
    public final Halos halos;
    public final int index;
    private Grid grid;
    private final Sites sites;
    private int[] outer = {};
    private final int[][] bodyPlaces = new int[3][0];

    public Domain(Model model, Grid grid, int cell, Sites sites) {

        this.grid = grid;
        index = cell;
        this.sites = sites;

        neighbours = NeighborSettings.neighbours(model, grid, cell);
        halos = new Halos(sites, neighbours.length);
    }

    public Grid grid() {
        return grid;
    }

    public Subdomain region() {
        return grid.region(index);
    }

    /** Takes a grid whose cuts have moved by no more than the forces reach, and which gives the cell the same neighbours. */
    public void moveCuts(Grid moved) {
        grid = moved;
    }

    /** Vacates the slots of the particles that have left the region, and returns them by neighbour. */
    public List<Particles> emigrate(Particles particles) {
        List<Particles> leaving =
                Stream.generate(particles::emptyCopy).limit(neighbours.length).toList();
        int body = particles.first(Column.BODY);
        int[][] places = body < 0 ? sites.position : placesOfOwners(particles, body);
        for (int i = findOutside(region(), places) - 1; i >= 0; i--) {
            int slot = outer[i];
            int owner = grid.owner(places[0][slot], places[1][slot], places[2][slot]);
            leaving.get(Arrays.binarySearch(neighbours, owner)).add(particles, slot);
            particles.id[slot] = Particles.VACANT;
            sites.id[slot] = Particles.VACANT;
        }
        return leaving;
    }

    /** The members of a body go where their body does. */
    private int[][] placesOfOwners(Particles particles, int body) {
        Box box = sites.box();
        double[] lead = particles.memory[body];
        for (int axis = 0; axis < 3; axis++) {
            bodyPlaces[axis] = bodyPlaces[axis].length < sites.owned ? new int[sites.id.length] : bodyPlaces[axis];
            double[] place = particles.memory[particles.first(Column.BODY_PLACE) + axis];
            double origin = box.ticksAt(axis, 0);
            double perUnit = box.perUnstretched(axis) / box.tick(axis);
            for (int slot = 0; slot < sites.owned; slot++) {
                bodyPlaces[axis][slot] =
                        lead[slot] == 0 ? sites.position[axis][slot] : (int) (long) (origin + perUnit * place[slot]);
            }
        }
        return bodyPlaces;
    }

    /** Takes the width for particles without a charge, and for those with one. */
    public void chooseHalos(double uncharged, double width) {
        Box box = sites.box();
        int count =
                findOutside(region().widened(box, -width - box.tick(0) - box.tick(1) - box.tick(2)), sites.position);
        halos.choose(
                outer,
                count,
                Reach.of(region(), box, uncharged, width),
                Arrays.stream(neighbours)
                        .mapToObj(other -> Reach.of(grid.region(other), box, uncharged, width))
                        .toList());
    }

    /** Lists the owned slots outside a region in {@link #outer}, and returns their number. */
    private int findOutside(Subdomain inner, int[][] places) {
        if (outer.length <= sites.owned) {
            outer = new int[sites.id.length];
        }
        int count = 0;
        for (int from = 0; from < sites.owned; from += 1024) {
            count = findOutside(Bounds.of(inner), places, from, Math.min(sites.owned, from + 1024), count);
        }
        return count;
    }

    private int findOutside(Bounds inner, int[][] places, int from, int to, int found) {
        int[] x = places[0];
        int[] y = places[1];
        int[] z = places[2];
        int count = found;
        for (int slot = from; slot < to; slot++) {
            outer[count] = slot;
            count += inner.outside(x[slot], y[slot], z[slot]) & -sites.id[slot] >>> 31;
        }
        return count;
    }
}
