package akkagjf.engine.cell;

import akkagjf.engine.cell.Costs.Phase;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Component;
import akkagjf.engine.model.Constraint;
import akkagjf.engine.model.Controller;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Population;
import akkagjf.engine.model.Propagator;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Scene;
import akkagjf.engine.model.Timeline;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.observe.SampleTotal;
import akkagjf.engine.observe.Sampler;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Metric;
import akkagjf.engine.statistics.ExactSum;
import java.util.List;

/**
 * The particles of one region of the box, and their step. One thread uses a cell at a time, in this order:
 *
 * <pre>
 *   move, or changeState                          (not before the first forces)
 *   contribute                                    (if the forces need totals)
 *   emigrate, immigrate                           (if the step migrates)
 *   packHalo for each neighbour
 *   computeInterior                               (if there is time to use)
 *   unpackHalo of each neighbour, takeTotals
 *   computeForces
 *   sample, capture, poll                         (as needed)
 * </pre>
 *
 * Exactly one cell owns a particle at any time. Between migrations it may stray outside its owner's region by up to the
 * margin. A cell computes the forces on its own particles and sends none back.
 */
public final class Cell {
    /** A particle costs about as much to move and sort as this many tiles do. */
    private static final int TILES_PER_PARTICLE = 3;

    public final Costs costs;

    private final Timeline timeline;
    private final Particles particles;
    private final Sites sites;
    private final Scene scene;
    private final Surroundings surroundings;
    private final Crew.Member member;
    private final Sampler sampler;
    private final boolean interacting;

    private Propagator.Stepper stepper;
    private ForceField field;
    private List<Constraint> constraints;
    private NeighborSettings settings;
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
            Timeline timeline,
            RunState state,
            Workshop workshop,
            Grid grid,
            int index,
            Particles particles,
            long step,
            NeighborSettings settings) {
        costs = new Costs(workshop.clock());
        member = workshop.crew().join();
        this.timeline = timeline;
        this.particles = particles;
        this.sortedAt = step;
        this.settings = settings;
        Model model = timeline.at(state, step);
        interacting = model.reach() > 0;
        sites = new Sites(Metric.of(model.box()));
        sites.charged = model.components().stream().anyMatch(Component::needsCharges);
        scene = new Scene(model, step, particles, sites, workshop.kernels() == Kernels.VECTOR);
        surroundings = new Surroundings(model, grid, index, sites);
        sampler = new Sampler(scene, workshop.kernels().noise(model.seed()));
        equip();
        while (particles.count != Sites.padded(particles.count)) {
            int slot = particles.add(particles, 0);
            particles.id[slot] = Particles.VACANT;
            for (double[] velocity : particles.velocity) {
                velocity[slot] = 0;
            }
        }
        adopt(0);
    }

    /** Makes all that depends on the model's parameters. */
    private void equip() {
        PairTerms terms = timeline.termsAt(scene.model.state(), scene.step);
        sites.metric = Metric.of(scene.model.box(), terms.tick);
        field = new ForceField(scene, terms, surroundings.region, member.loop);
        stepper = scene.model.propagator().start(scene);
        constraints = scene.model.components(Constraint.class);
    }

    /** Takes the particles from a slot onwards as owned. */
    private void adopt(int from) {
        sites.adopt(particles, from);
        Population population = scene.model.population();
        for (int slot = from; slot < particles.count && population.isGrouped(); slot++) {
            sites.type[slot] = population.siteTypes().ofKind()[scene.kind(slot)];
        }
    }

    public long step() {
        return scene.step;
    }

    /** Throws if the stage begins here, with a particle where none may be. */
    public void checkStart() {
        if (scene.step == scene.model.schedule().firstStep()) {
            constraints.forEach(constraint -> constraint.checkStart(scene));
        }
    }

    /**
     * Takes what a controller has decided. All cells must do so at the same step.
     *
     * @return whether the forces must be computed again, after an exchange that migrates
     */
    public boolean changeState(RunState state) {
        Model before = scene.model;
        Model next = state.equals(before.state()) ? before : timeline.at(state, scene.step);
        boolean refined = next.state().precise() != before.state().precise();
        boolean stale = refined || !next.box().equals(before.box());
        if (stale) {
            stepper.completeVelocities();
            migrating = true;
        }
        scene.model = next;
        if (refined) {
            equip();
        } else if (stale) {
            sites.metric = Metric.of(next.box(), sites.metric.unit());
        }
        return stale;
    }

    /** Takes the parameters and the box that the stage's ramps have come to, and returns whether they are new. */
    private boolean followRamps() {
        Model before = scene.model;
        if (before.schedule().share(scene.step) == before.schedule().share(scene.step - 1)) {
            return false;
        }
        scene.model = timeline.at(before.state(), scene.step);
        if (scene.model.interactions().equals(before.interactions())
                && scene.model.components().equals(before.components())) {
            sites.metric = Metric.of(scene.model.box(), sites.metric.unit());
        } else {
            equip();
        }
        return true;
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
        try {
            stepper.move();
        } finally {
            // A move that blows up belongs to the step that it leads to.
            scene.step++;
        }
        member.reach(scene.step);
        boolean ramped = followRamps();
        for (Constraint constraint : constraints) {
            constraint.enforce(scene);
        }
        boolean alone = surroundings.neighbours.length == 0;
        migrating = ramped || (!alone && scene.step == nextMigration);
        moved = interacting ? field.furthestMoved(0, sites.owned) : 0;
        costs.steps++;
        costs.charge(Phase.MOVE);
        return alone || migrating || movedBeforeSort + moved <= margin;
    }

    /** Whether this step hands particles over and chooses halos anew. */
    public boolean migrates() {
        return migrating;
    }

    /** Whether the forces depend on sums over all cells. */
    public boolean needsTotals() {
        return field.needsTotals();
    }

    /** This cell's share of those sums, for {@code SampleTotal}. */
    public long[] contribute() {
        return field.contribute();
    }

    public void takeTotals(List<double[]> totals) {
        field.takeTotals(totals);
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
        adopt(firstNew);
        margin = settings.margin();
        nextMigration = scene.step + settings.interval();
        surroundings.chooseHalos(scene.model.reach(false) + 2 * margin, scene.model.reach(true) + 2 * margin);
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
        costs.travelSteps += scene.step - sortedAt;
        movedBeforeSort = migrating ? 0 : movedBeforeSort + moved;
        sortedAt = scene.step;
        moved = 0;
    }

    public boolean isSampleDue() {
        return sampler.isDue();
    }

    /** This cell's share of the observables that are due, for {@code SampleTotal}. */
    public long[] sample() {
        stepper.completeVelocities();
        return charged(sampler.measure(field));
    }

    /** This cell's share of a check of the forces, for {@code SampleTotal}. */
    public long[] checkForces() {
        return charged(SampleTotal.packed(List.<ExactSum[]>of(field.check())));
    }

    /** This cell's share of the sums of the model's nth controller, for {@code SampleTotal}. */
    public long[] poll(int controller) {
        return charged(SampleTotal.packed(List.<ExactSum[]>of(
                scene.model.components(Controller.class).get(controller).measure(scene))));
    }

    private long[] charged(long[] sums) {
        costs.charge(Phase.SAMPLE);
        return sums;
    }

    /** A copy of the state in id order. */
    public Particles capture() {
        stepper.completeVelocities();
        return particles.sortedById();
    }

    /** Puts the force on each of its particles into the place that the particle has in a batch in id order. */
    void copyForces(Particles sorted, double[][] forces) {
        for (int slot = 0; slot < particles.count; slot++) {
            for (int axis = 0; axis < 3 && particles.id[slot] != Particles.VACANT; axis++) {
                forces[axis][sorted.firstFrom(particles.id[slot])] = scene.forces.total(axis, slot);
            }
        }
    }
}
