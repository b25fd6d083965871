package akkagjf.engine.forces.external;

import akkagjf.engine.core.geometry.Surface;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Constraint;
import java.util.BitSet;

/** A wall that mirrors the position and the velocity of a particle which has crossed it. */
record ReflectingWall(String name, Surface surface, BitSet kinds) implements Constraint {
    @Override
    public void enforce(CellState cell) {
        double[] r = new double[3];
        double[] inwards = new double[3];
        cell.forEach(kinds, slot -> {
            double depth = surface.depth(cell.box(), cell.position(slot, r), inwards);
            if (depth < 0) {
                reflect(cell, slot, depth, inwards);
            }
        });
    }

    /** The mirror is turned into the axes along which the particle is free. */
    private static void reflect(CellState cell, int slot, double depth, double[] inwards) {
        double[][] velocity = cell.particles.velocity;
        double square = 0;
        double speed = 0;
        for (int axis = 0; axis < 3; axis++) {
            inwards[axis] = cell.motion(slot).isFree(axis) ? inwards[axis] : 0;
            square += inwards[axis] * inwards[axis];
            speed += inwards[axis] * velocity[axis][slot];
        }
        for (int axis = 0; axis < 3 && square > 0; axis++) {
            cell.displace(axis, slot, -2 * depth * inwards[axis] / square);
            velocity[axis][slot] -= 2 * speed * inwards[axis] / square;
        }
    }

    /** Later in the stage, two walls that meet may leave a particle just behind one of them for a step. */
    @Override
    public void checkStart(CellState cell) {
        double[] r = new double[3];
        double slack = cell.model.state().stage() == 0 ? 1e-6 : 1e-2;
        cell.first(
                        kinds,
                        slot -> surface.depth(cell.box(), cell.position(slot, r), new double[3])
                                < -slack * cell.box().shortestSide())
                .ifPresent(slot -> {
                    throw SoftWall.crossed(cell, name, slot);
                });
    }
}
