package akkagjf.engine.integrate.bodies;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The GJF step of constrained clusters, after B. Leimkuhler and C. Matthews, Proc. R. Soc. A 472, 20160138 (2016): the velocities are projected
 * after each kick and after the noise, and each drift is a step of RATTLE. The bath's update is implicit, so its projection weighs each member
 * by its mass and half a step of its friction. That keeps the distribution exact where their frictions differ.
 */
final class ConstrainedStep implements Integrator.Stepper {
    private final CellState cell;
    private final BodyIndex index;
    private final Cluster cluster;
    private final StepCache cache;
    private final Noise noise;
    private final IntToDoubleFunction mass;
    private final double[][] forces = new double[3][0];
    private final double[][] scratch = new double[3][Cluster.MOST + 1];

    // Those of the cluster at hand.
    private GjfStep step;
    private double kT;

    ConstrainedStep(Constraints rules, CellState cell) {
        this.cell = cell;
        index = new BodyIndex(cell, rules.moved());
        cluster = new Cluster(rules);
        cache = new StepCache(cell.model.thermostat());
        noise = Kernels.of(cell).noise(cell.model.seed());
        mass = cell::inertia;
        step = cache.of(1, 0);
    }

    @Override
    public void move() {
        cell.forces.totals(forces);
        double[][] sigma = cell.draw(noise);
        double cap = Joining.cap(cell);
        double longest = cell.model.longestMove();
        SortedMap<Integer, UnstableException> failures = new TreeMap<>();
        forEach(cell.box(), () -> {
            for (int kicks = cell.kicks(); kicks > 0; kicks--) {
                kick();
            }
            if (cap < Double.POSITIVE_INFINITY) {
                limit(cap / (2 * cache.half));
            }
            int id = cell.particles.id[cluster.slots[0]];
            if (!(step.x() == 0 ? cluster.drift(2 * cache.half) : cluster.drift(cache.half) && bathe(sigma))) {
                failures.put(id, new UnstableException(id, cluster.failure(cell.particles)));
            } else if (!writePlaces(longest)) {
                failures.put(id, Joining.runaway(id, longest));
            }
            cluster.write(cluster.velocity, cell.particles.velocity);
        });
        if (!failures.isEmpty()) {
            throw requireNonNull(failures.firstEntry()).getValue();
        }
    }

    @Override
    public void completeVelocities() {
        if (cell.kickOwed) {
            cell.forces.totals(forces);
            forEach(cell.box(), () -> {
                kick();
                cluster.write(cluster.velocity, cell.particles.velocity);
            });
        }
    }

    private void kick() {
        for (int nth = 0; nth < cluster.size; nth++) {
            Triple.at(cluster.velocity, nth)
                    .plus(free(forces, nth).times(cache.half / cluster.mass[nth]))
                    .into(cluster.velocity, nth);
        }
        cluster.project(cluster.velocity);
    }

    private void limit(double speed) {
        for (double[] along : cluster.velocity) {
            Arrays.setAll(along, nth -> Math.min(speed, Math.max(-speed, along[nth])));
        }
        cluster.project(cluster.velocity);
    }

    /** Applies the bath, and makes the second drift. */
    private boolean bathe(double[][] sigma) {

        for (int nth = 0; nth < cluster.size; nth++) {
            Motion motion = cell.motion(cluster.slots[nth]);
            double halfX = cache.perDrag * motion.step().x() / step.dt();
            double noiseSize = 2 * Math.sqrt(halfX * cell.model.kT(motion, cell.step) / cluster.mass[nth]);
            Triple.at(cluster.velocity, nth)
                    .times(1 - halfX)
                    .plus(free(sigma, nth).times(noiseSize))
                    .times(1 / (1 + halfX))
                    .into(cluster.velocity, nth);
            scratch[0][nth] = cluster.mass[nth];
            cluster.mass[nth] *= 1 + halfX;
        }
        cluster.couple();
        cluster.project(cluster.velocity);
        System.arraycopy(scratch[0], 0, cluster.mass, 0, cluster.size);
        cluster.couple();
        return cluster.drift(cache.half);
    }

    /** What a member has of some values by slot, without z in two dimensions. */
    private Triple free(double[][] values, int nth) {
        int slot = cluster.slots[nth];
        return new Triple(values[0][slot], values[1][slot], cell.box().dimension() == 3 ? values[2][slot] : 0);
    }

    private boolean writePlaces(double longest) {
        boolean within = true;
        for (int axis = 0; axis < cell.box().dimension(); axis++) {
            for (int nth = 0; nth < cluster.size; nth++) {
                cell.displace(axis, cluster.slots[nth], cluster.moved(axis, nth));
                within &= Math.abs(cluster.moved(axis, nth)) <= longest;
            }
        }
        return within;
    }

    /** The lead particle moves with the box, and the others keep their places from it. */
    @Override
    public void followBox(Box before) {
        forEach(before, () -> {
            for (int axis = 0; axis < 3; axis++) {
                double[] place = cluster.place[axis];
                for (int nth = 0; nth < cluster.size; nth++) {
                    cell.displace(
                            axis,
                            cluster.slots[nth],
                            (place[nth] - place[cluster.lead]) * (1 - cell.box().tick(axis) / before.tick(axis)));
                }
            }
        });
    }

    @Override
    public void store() {
        if (index.isCurrent()) {
            index.storePlaces();
        }
    }

    @Override
    public void project(double[][] force, double[][] sigma) {
        forEach(cell.box(), () -> {
            project(force, nth -> cluster.mass[nth]);
            project(sigma, nth -> Math.sqrt(cluster.mass[nth]));
        });
    }

    /** Projects values that are a weight times a velocity. */
    private void project(double[][] values, IntToDoubleFunction weight) {
        IntStream.range(0, cluster.size)
                .forEach(nth ->
                        free(values, nth).times(1 / weight.applyAsDouble(nth)).into(scratch, nth));
        cluster.project(scratch);
        IntStream.range(0, cluster.size)
                .forEach(nth ->
                        Triple.at(scratch, nth).times(weight.applyAsDouble(nth)).into(values, cluster.slots[nth]));
    }

    @Override
    public void measure(TermSums sums) {
        cell.forces.totals(forces);
        double[][] sigma = cell.draw(noise);
        forEach(cell.box(), () -> {
            Velocity chosen = cell.sampledVelocity(step);
            for (int nth = 0; nth < cluster.size; nth++) {
                Triple acceleration = free(forces, nth).times(1 / cluster.mass[nth]);
                acceleration.into(scratch, nth);
                Triple.at(cluster.velocity, nth)
                        .times(chosen.c(step))
                        .plus(acceleration.times(cell.kicks() * chosen.force(step) * step.mass()))
                        .plus(free(sigma, nth).times(chosen.noise(step, kT * step.mass() / cluster.mass[nth])))
                        .into(cluster.velocity, nth);
            }
            cluster.project(cluster.velocity);
            cluster.addVirial(scratch, sums);
        });
    }

    /** Loads each cluster in turn, as it is in a box. */
    private void forEach(Box box, Runnable work) {
        if (!index.isCurrent()) {
            index.fill();
        }
        double[] temperatures = Joining.temperatures(cell);
        for (int body = 0; body < index.count; body++) {
            cluster.load(cell.particles, box, index.slots, index.start[body], index.start[body + 1], mass);
            cluster.read(cell.particles.velocity, cluster.velocity);
            double whole = 0;
            double friction = 0;
            double heat = 0;
            for (int nth = 0; nth < cluster.size; nth++) {
                GjfStep own = cell.motion(cluster.slots[nth]).step();
                double ofMember = own.x() * cluster.mass[nth] / own.dt();
                whole += cluster.mass[nth];
                friction += ofMember;
                heat += ofMember * temperatures[cell.kind(cluster.slots[nth])];
            }
            step = cache.of(whole, friction);
            kT = friction > 0 ? heat / friction : 0;
            work.run();
        }
    }
}
