package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Propagator;
import akkagjf.engine.spi.model.RunState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The moves of FIRE, the minimiser of E. Bitzek et al., Phys. Rev. Lett. 97, 170201 (2006), with the semi-implicit Euler
 * step and the half step back of J. Guénolé et al., Comput. Mater. Sci. 175, 109584 (2020). {@link Fire} steers them.
 *
 * <p>All particles have one mass, and velocities of their own that leave the thermal ones alone. Each particle's force
 * and move are capped, so that a few overlaps can neither blow the system up nor set the direction for all.
 *
 * @param mass in energy·time²/length²
 */
public record FireStep(double dt, double mass, double maxMove) implements Propagator {
    // What the controller tells the next move: v' = keep·v + push·f, after going back by back·v; then r' = r + dt·v'.
    static final String DT = "fire.dt";
    static final String KEEP = "fire.keep";
    static final String PUSH = "fire.push";
    static final String BACK = "fire.back";

    public static final Column VELOCITY = Column.vector("fire");

    /** Those four numbers. */
    public record Mix(double dt, double keep, double push, double back) {}

    public Mix mix(RunState state) {
        return new Mix(
                state.recall(DT, dt), state.recall(KEEP, 0), state.recall(PUSH, dt / mass), state.recall(BACK, 0));
    }

    /** Forces are capped at this. */
    public double strongestForce() {
        return mass * maxMove / (dt * dt);
    }

    @Override
    public List<Column> columns() {
        return List.of(VELOCITY);
    }

    @Override
    public OptionalDouble longestMove() {
        return OptionalDouble.of(1.5 * maxMove);
    }

    /** Fills in the capped force on a particle's free axes, and returns the size of the true one. */
    double force(CellState cell, double[][] forces, int slot, double[] f) {
        Motion motion = cell.motion(slot);
        for (int axis = 0; axis < 3; axis++) {
            f[axis] = motion.isFree(axis) ? forces[axis][slot] : 0;
        }
        return cap(f, strongestForce());
    }

    @Override
    public Stepper start(CellState cell) {
        int first = cell.particles.first(VELOCITY);
        BitSet all = cell.model.population().all();
        all.andNot(cell.model.inBodies());
        double[][] forces = new double[3][0];
        double[] f = new double[3];
        double[] v = new double[3];
        double[] move = new double[3];
        return () -> {
            Mix mix = mix(cell.model.state());
            cell.forces.totals(forces);
            double[][] memory = cell.particles.memory;
            double[][] moves = new double[3][cell.particles.count];
            cell.forEach(all, slot -> {
                force(cell, forces, slot, f);
                for (int axis = 0; axis < 3; axis++) {
                    v[axis] = mix.keep * memory[first + axis][slot] + mix.push * f[axis];
                }
                cap(v, maxMove / mix.dt);
                Arrays.setAll(move, axis -> mix.dt * v[axis] - mix.back * memory[first + axis][slot]);
                double share = shorten(cell, slot, move);
                for (int axis = 0; axis < 3; axis++) {
                    moves[axis][slot] = move[axis];
                    memory[first + axis][slot] = share * v[axis];
                }
            });
            cell.forEach(all, slot -> {
                for (int axis = 0; axis < 3; axis++) {
                    cell.displace(axis, slot, moves[axis][slot]);
                }
            });
        };
    }

    /** Halves a move until all force terms allow it, and returns the share that is left. */
    private static double shorten(CellState cell, int slot, double[] move) {
        double share = 1;
        for (ForceTerm term : cell.terms) {
            while (share > 0 && !term.allows(cell.particles, slot, move)) {
                double factor = share > 1e-6 ? 0.5 : 0;
                share *= factor;
                Arrays.setAll(move, axis -> factor * move[axis]);
            }
        }
        return share;
    }

    /** Shortens a vector to a length if it is longer, and returns how long it was. */
    private static double cap(double[] vector, double longest) {
        double length = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
        for (int axis = 0; axis < 3 && length > longest; axis++) {
            vector[axis] *= longest / length;
        }
        return length;
    }
}
