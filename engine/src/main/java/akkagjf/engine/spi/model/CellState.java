package akkagjf.engine.spi.model;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** What components see of a cell. The cell's thread owns it. */
public final class CellState {
    public final Particles particles;
    public final Sites sites;
    /** Whether the cell's loops are those on vectors, and not their scalar twins. */
    public final boolean vectorised;

    /** The cell's number, and how many there are. The cell sets them. */
    public int index;

    public int cells = 1;

    /** As it is at this step. */
    public Model model;

    public long step;
    public Forces forces = new Forces(0);
    public List<ForceTerm> terms = List.of();

    public List<Integrator.Stepper> integrators = List.of();

    /** It changes whenever the particles get other slots. */
    public long sorts;

    /** The cell sets it, with its lists. */
    public DoubleFunction<PairLoop> pairLoops = _ -> _ -> {};

    private final Map<TermSums.Detail, TermSums> sampled = new EnumMap<>(TermSums.Detail.class);

    /** What lists must include beyond their cutoff, to last until the next sort. */
    public double skin;

    /** Whether the velocities lack the kick of the present forces. */
    public boolean kickOwed;

    /** By axis and kind, what is taken off this step's noise; empty for nothing. */
    public float[][] noiseOffsets = {};

    /** In two dimensions a move has no use for the third σ. It leaves that here, for each slot that this has room for. */
    public float[] thirdSigma = {};

    public CellState(Model model, long step, Particles particles, Sites sites, boolean vectorised) {
        this.vectorised = vectorised;
        this.model = model;
        this.step = step;
        this.particles = particles;
        this.sites = sites;
    }

    public Box box() {
        return sites.box();
    }

    /** How often the next move begins by adding half a step's kick. */
    public int kicks() {
        return kickOwed || model.thermostat().overdamped() ? 2 : 1;
    }

    /** The mass that an own particle moves with, in energy·time²/length². */
    public double inertia(int slot) {
        return model.inertia(particles, slot);
    }

    /** The velocity by which a pressure is right: the chosen one, once a bath has acted. */
    public Velocity sampledVelocity(GjfStep of) {
        return of.x() > 0 && step > model.schedule().firstStep()
                ? model.thermostat().velocity()
                : Velocity.ONSITE;
    }

    public int kind(int slot) {
        return particles.kind(slot);
    }

    public Motion motion(int slot) {
        return model.population().motions().get(kind(slot));
    }

    /** The pairs within a distance, which is at most the {@code reach()} of the component that asks. */
    public PairLoop pairsWithin(double distance) {
        if (distance > model.reach()) {
            throw new IllegalArgumentException(
                    "A component asks for the pairs within " + distance + ", beyond its reach()");
        }
        return pairLoops.apply(distance);
    }

    /** How many slots there are, those of ghosts included. The cell's own come first. */
    public int slots() {
        return sites.count;
    }

    /** Whether a slot is one of the cell's own, and no ghost's. */
    public boolean owns(int slot) {
        return slot < sites.owned;
    }

    public int id(int slot) {
        return sites.id[slot];
    }

    /** Counted from 0. */
    public int type(int slot) {
        return model.population().siteTypes().types()[sites.type[slot]];
    }

    /** The on-site one of an own particle, for a measurement. It depends on the forces of the step, so those cannot use it. */
    public double velocity(int axis, int slot) {
        if (kickOwed) {
            throw new IllegalStateException("a force asks for a velocity, which just a measurement can,");
        }
        return particles.velocity[axis][slot];
    }

    /** One of a column's numbers for the cell's own slots, to read and to write. The array is good for this step. */
    public double[] column(Column column, int component) {
        if (particles.first(column) < 0) {
            throw new IllegalArgumentException("The column " + column.name() + " is not among any columns()");
        }
        return particles.memory[particles.first(column) + component];
    }

    /** The same to read, for all slots, as the ghosts were last given it. */
    public double[] withGhosts(Column column, int component) {
        return sites.column(column, component);
    }

    /** Visits the slot of each of the cell's own particles. */
    public void forEach(IntConsumer visitor) {
        forEach(model.population().all(), visitor);
    }

    /** Fills in the thermostat's σ of this step for a block of slots. */
    public void draw(Noise noise, int from, int count, float[][] sigma) {
        noise.draw(Purpose.THERMOSTAT, step, particles.id, from, count, sigma);
        for (int axis = 0; axis < Math.min(box().dimension(), noiseOffsets.length); axis++) {
            for (int nth = 0; nth < count; nth++) {
                sigma[axis][nth] -= noiseOffsets[axis][kind(from + nth)];
            }
        }
    }

    /** The same for all own slots. */
    public double[][] draw(Noise noise) {
        double[][] all = new double[3][particles.count];
        float[][] sigma = new float[3][Noise.BLOCK];
        for (int from = 0; from < particles.count; from += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - from);
            draw(noise, from, count, sigma);
            for (int nth = 0; nth < count; nth++) {
                Triple.at(sigma, nth).into(all, from + nth);
            }
        }
        return all;
    }

    /** The forces as they move the particles: those on a body are shared out among its members. It does the same to their σ. */
    public double[][] projectedForces(double[][] sigma) {
        double[][] force = forces.totals(new double[3][0]);
        integrators.forEach(integrator -> integrator.project(force, sigma));
        return force;
    }

    /** Visits the slot of each particle of some kinds. */
    public void forEach(BitSet kinds, IntConsumer visitor) {
        for (int slot = 0; slot < particles.count; slot++) {
            if (particles.id[slot] != Particles.VACANT && kinds.get(kind(slot))) {
                visitor.accept(slot);
            }
        }
    }

    /** The slot of the lowest id among the particles of some kinds that pass a test, so that any grid names the same. */
    public OptionalInt first(BitSet kinds, IntPredicate test) {
        int found = -1;
        for (int slot = 0; slot < particles.count; slot++) {
            if (particles.id[slot] != Particles.VACANT
                    && kinds.get(kind(slot))
                    && test.test(slot)
                    && (found < 0 || particles.id[slot] < particles.id[found])) {
                found = slot;
            }
        }
        return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
    }

    /** Fills in a particle's coordinates, unwrapped, and returns them. */
    public double[] position(int slot, double[] r) {
        for (int axis = 0; axis < 3; axis++) {
            r[axis] = particles.coordinate(box(), axis, slot);
        }
        return r;
    }

    /** Moves a particle and its site. */
    public void displace(int axis, int slot, double distance) {
        particles.displace(axis, slot, distance / box().tick(axis));
        sites.position[axis][slot] = particles.site(axis, slot);
    }

    /** The cell's share of all force terms in the present sample, which measurements share and must not change. */
    public TermSums terms(TermSums.Detail detail) {
        return sampled.computeIfAbsent(detail, this::measure);
    }

    /** Is called as a sample begins. */
    public void forgetTerms() {
        sampled.clear();
    }

    /** The cell's share of all force terms. */
    public TermSums measure(TermSums.Detail detail) {
        return measure(new TermSums(detail, sites));
    }

    public TermSums measure(TermSums sums) {
        terms.forEach(term -> term.measure(sums));
        if (sums.detail == TermSums.Detail.VIRIAL || sums.detail == TermSums.Detail.TENSOR) {
            integrators.forEach(integrator -> integrator.measure(sums));
        }
        return sums;
    }
}
