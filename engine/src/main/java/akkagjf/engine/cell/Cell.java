package akkagjf.engine.cell;

import akkagjf.engine.cell.Costs.Phase;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Model;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.observe.SampleTotal;
import akkagjf.engine.observe.Sampler;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.space.Grid;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The particles of one region of the box, and their step. One thread uses a cell at a time, in this order:
 *
 * <pre>
 *   move                                          (not before the first forces)
 *   emigrate, immigrate                           (if the step migrates)
 *   packHalo for each neighbour
 *   computeInterior                               (if there is time to use)
 *   unpackHalo of each neighbour
 *   computeForces
 *   sample, capture                               (as needed)
 * </pre>
 *
 * Exactly one cell owns a particle at any time. Between migrations it may stray outside its owner's region by up to the
 * margin. A cell computes the forces on its own particles and sends none back.
 */
public final class Cell {
    /** A particle costs about as much to move and sort as this many tiles do. */
    private static final int TILES_PER_PARTICLE = 3;

    public final Costs costs;

    private final Model model;
    private final Particles particles;
    private final Sites sites = new Sites();
    private final Surroundings surroundings;
    private final Integrator integrator;
    private final ForceField field;
    private final Sampler sampler;
    private final Crew.Member member;
    private final boolean interacting;

    private NeighborSettings settings;
    private long step;
    private long sortedAt;
    private long nextMigration;
    private boolean migrating = true;

    /** The margin for which the halos were chosen. */
    private double margin;

    /** The furthest an owned particle has moved since the last sort, and a bound on that from migration to sort. */
    private double moved;

    private double movedBeforeSort;

    /** @param particles exactly those inside the cell's region; the cell takes them over */
    public Cell(
            Model model,
            PairTerms terms,
            Workshop workshop,
            Grid grid,
            int index,
            Particles particles,
            long step,
            NeighborSettings settings) {
        costs = new Costs(workshop.clock());
        Kernels kernels = workshop.kernels();
        member = workshop.crew().join();
        this.model = model;
        this.particles = particles;
        this.step = step;
        this.sortedAt = step;
        this.settings = settings;
        interacting = model.reach() > 0;
        surroundings = new Surroundings(model, grid, index, sites);
        integrator = new Integrator(model, kernels);
        field = new ForceField(model, terms, kernels, surroundings.region, particles, sites, member.loop);
        sampler = new Sampler(model, kernels.noise(model.seed()), particles, field.forces, field);
        while (particles.count != Sites.padded(particles.count)) {
            int slot = particles.add(particles, 0);
            particles.id[slot] = Particles.VACANT;
            for (double[] velocity : particles.velocity) {
                velocity[slot] = 0;
            }
        }
        sites.adopt(particles, 0);
    }

    public long step() {
        return step;
    }

    /** The cells that this one exchanges with. Methods name a neighbour by its place in this array. */
    public int[] neighbours() {
        return surroundings.neighbours.clone();
    }

    public int particleCount() {
        int count = 0;
        for (int slot = 0; slot < particles.count; slot++) {
            count += -particles.id[slot] >>> 31;
        }
        return count;
    }

    /** All cells must be given the same settings for the same steps. */
    public void setNeighborSettings(NeighborSettings newSettings) {
        settings = newSettings;
    }

    /**
     * Moves the particles to the next step.
     *
     * @return false if one has outrun the margin, so that the cell cannot go on
     */
    public boolean move() {
        integrator.move(step++, particles, field.forces, sites);
        member.reach(step);
        boolean alone = surroundings.neighbours.length == 0;
        migrating = !alone && step == nextMigration;
        moved = interacting ? field.furthestMoved(0, sites.owned) : 0;
        costs.steps++;
        costs.charge(Phase.MOVE);
        return alone || migrating || movedBeforeSort + moved <= margin;
    }

    /** Whether this step hands particles over and chooses halos anew. */
    public boolean migrates() {
        return migrating;
    }

    /** Gives up the particles that have left, in one batch for each neighbour. */
    public List<Particles> emigrate() {
        List<Particles> leaving = surroundings.neighbours.length == 0 ? List.of() : surroundings.emigrate(particles);
        costs.charge(Phase.HALO);
        return leaving;
    }

    /** Takes in what all neighbours have given up, and chooses the halos. */
    public void immigrate(List<Particles> arrivals) {
        int firstNew = particles.count;
        arrivals.forEach(particles::addAll);
        sites.adopt(particles, firstNew);
        margin = settings.margin();
        nextMigration = step + settings.interval();
        surroundings.chooseHalos(model.reach() + 2 * margin);
        costs.charge(Phase.HALO);
    }

    public HaloData packHalo(int neighbour) {
        HaloData halo = surroundings.borders[neighbour].packHalo(migrating);
        costs.haloBytes += halo.members().remaining() + halo.positions().remaining();
        return halo;
    }

    /** While messages travel, helps the crew and does what it can of {@link #computeForces}: none if the step sorts. */
    public void computeInterior() {
        member.helpThoseBehind();
        if (interacting && !migrating && surroundings.neighbours.length > 0 && !field.isStale(moved)) {
            costs.work += field.computeInterior(moved);
        }
        costs.charge(Phase.FORCE);
    }

    public void unpackHalo(int neighbour, HaloData halo) {
        if (migrating) {
            surroundings.borders[neighbour].admit(halo.members());
        }
        surroundings.borders[neighbour].update(halo.positions());
    }

    public void computeForces() {
        costs.charge(Phase.HALO);
        double furthest =
                interacting && !migrating ? Math.max(moved, field.furthestMoved(sites.owned, sites.count)) : 0;
        if (interacting && (migrating || field.isStale(furthest))) {
            rebuild();
            furthest = 0;
        }
        costs.charge(Phase.LIST);
        costs.work += field.compute(furthest) + (long) TILES_PER_PARTICLE * particles.count;
        costs.charge(Phase.FORCE);
    }

    private void rebuild() {
        field.rebuild(settings.skin());
        for (Border border : surroundings.borders) {
            border.follow(field.sort);
        }
        costs.sorts++;
        costs.travel += moved;
        costs.travelSteps += step - sortedAt;
        movedBeforeSort = migrating ? 0 : movedBeforeSort + moved;
        sortedAt = step;
    }

    public boolean isSampleDue() {
        return sampler.isDue(step);
    }

    /** This cell's share of the observables that are due, for {@code SampleTotal}. */
    public long[] sample() {
        integrator.completeVelocities(particles, field.forces);
        long[] sums = sampler.measure(step);
        costs.charge(Phase.SAMPLE);
        return sums;
    }

    /** This cell's share of a check of the forces, for {@code SampleTotal}. */
    public long[] checkForces() {
        LongStream.Builder packed = LongStream.builder();
        SampleTotal.pack(field.check(), packed);
        costs.charge(Phase.SAMPLE);
        return packed.build().toArray();
    }

    /** A copy of the state in id order. */
    public Particles capture() {
        integrator.completeVelocities(particles, field.forces);
        return particles.sortedById();
    }

    /** A copy of the state in id order that holds forces in place of velocities. */
    public Particles captureForces() {
        Particles copy = capture();
        for (int slot = 0; slot < particles.count; slot++) {
            for (int axis = 0; axis < 3 && particles.id[slot] != Particles.VACANT; axis++) {
                copy.velocity[axis][copy.firstFrom(particles.id[slot])] = field.forces.total(axis, slot);
            }
        }
        return copy;
    }
}
