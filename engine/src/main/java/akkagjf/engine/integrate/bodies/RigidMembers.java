package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Mover;
import akkagjf.engine.spi.model.CellState;
import java.util.Arrays;

/**
 * Puts the members of a cell's rigid bodies in place, and fetches the forces on them. It goes through the particles in the order of their slots, in which
 * the processor foresees the reads, and keeps what a body needs of each member in one record.
 */
final class RigidMembers {
    // A record: the lever from the body's centre, and the force.
    private static final int FORCE = 3;
    private static final int RECORD = 6;

    /** A frame has, for each axis of the box, the row of the rotation matrix and the centre in ticks. */
    private static final int ROW = 4;

    private static final int FRAME = 3 * ROW;

    private final CellState cell;
    private final BodyIndex index;
    private double[] records = {};
    private double[] frames = {};
    private final Mover mover;
    private final double[][] places = new double[3][Noise.BLOCK];

    RigidMembers(CellState cell, BodyIndex index) {
        this.cell = cell;
        this.index = index;
        mover = Kernels.of(cell).mover();
    }

    Triple lever(int member) {
        return new Triple(records[RECORD * member], records[RECORD * member + 1], records[RECORD * member + 2]);
    }

    /** As of the last {@link #fetchForces}. */
    Triple force(int member) {
        int at = RECORD * member + FORCE;
        return new Triple(records[at], records[at + 1], records[at + 2]);
    }

    /** A body's own axes, as of the last {@link #orient}. */
    Axes axes(int body) {
        int at = FRAME * body;
        return new Axes(
                new Triple(frames[at], frames[at + ROW], frames[at + 2 * ROW]),
                new Triple(frames[at + 1], frames[at + ROW + 1], frames[at + 2 * ROW + 1]),
                new Triple(frames[at + 2], frames[at + ROW + 2], frames[at + 2 * ROW + 2]));
    }

    /** Takes the bodies' quaternions. */
    void orient(double[][] q) {
        frames = frames.length <= FRAME * index.count ? new double[FRAME * q[0].length] : frames;
        records = records.length < RECORD * index.slots.length ? new double[RECORD * index.slots.length] : records;
        double[] into = frames;
        for (int body = 0, count = index.count; body < count; body++) {
            double w = q[0][body];
            double x = q[1][body];
            double y = q[2][body];
            double z = q[3][body];
            int at = FRAME * body;
            into[at] = 1 - 2 * (y * y + z * z);
            into[at + 1] = 2 * (x * y - w * z);
            into[at + 2] = 2 * (x * z + w * y);
            into[at + ROW] = 2 * (x * y + w * z);
            into[at + ROW + 1] = 1 - 2 * (x * x + z * z);
            into[at + ROW + 2] = 2 * (y * z - w * x);
            into[at + 2 * ROW] = 2 * (x * z - w * y);
            into[at + 2 * ROW + 1] = 2 * (y * z + w * x);
            into[at + 2 * ROW + 2] = 1 - 2 * (x * x + y * y);
        }
        // The frame of the particles that are in no body.
        Arrays.fill(into, FRAME * index.count, FRAME * (index.count + 1), 0);
        for (int axis = 0; axis < 3; axis++) {
            into[FRAME * index.count + ROW * axis + 3] = Mover.STAYS;
        }
    }

    /** Finds the levers of particles that are in place already. */
    void findLevers() {
        index.blocks.stream().forEach(block -> turnArms(block * Noise.BLOCK));
    }

    /** Puts the members around their bodies' unstretched centres. It throws if that takes one further than a distance along an axis. */
    void place(double[][] centre, double longest) {
        Box box = cell.box();
        for (int axis = 0; axis < box.dimension(); axis++) {
            locate(box, axis, centre[axis]);
        }
        int runaway = Integer.MAX_VALUE;
        for (int block = index.blocks.nextSetBit(0); block >= 0; block = index.blocks.nextSetBit(block + 1)) {
            int from = block * Noise.BLOCK;
            int count = turnArms(from);
            for (int axis = 0; axis < box.dimension(); axis++) {
                double limit = longest / box.tick(axis);
                if (!mover.place(places[axis], from, count, axis, cell.particles, limit, cell.sites.position[axis])) {
                    for (int nth = 0; nth < count; nth++) {
                        runaway = Math.abs(places[axis][nth]) <= limit
                                ? runaway
                                : Math.min(runaway, cell.particles.id[from + nth]);
                    }
                }
            }
        }
        if (runaway != Integer.MAX_VALUE) {
            throw Joining.runaway(runaway, longest);
        }
    }

    private void locate(Box box, int axis, double[] centre) {
        double perUnit = box.ticksAt(axis, 1) - box.ticksAt(axis, 0);
        boolean periodic = box.isPeriodic(axis);
        for (int body = 0; body < index.count; body++) {
            frames[FRAME * body + ROW * axis + 3] = periodic ? perUnit * centre[body] : box.ticksAt(axis, centre[body]);
        }
    }

    /** Finds the levers and the places of a block of slots, and returns its length. */
    private int turnArms(int from) {
        int count = Math.min(Noise.BLOCK, cell.particles.count - from);
        int arms = cell.particles.first(RigidBodies.ARM);
        double[] armX = cell.particles.memory[arms];
        double[] armY = cell.particles.memory[arms + 1];
        double[] armZ = cell.particles.memory[arms + 2];
        double[] placeX = places[0];
        double[] placeY = places[1];
        double[] placeZ = places[2];
        double perX = 1 / cell.box().tick(0);
        double perY = 1 / cell.box().tick(1);
        double perZ = 1 / cell.box().tick(2);
        int[] bodyOf = index.bodyOf;
        int[] memberOf = index.memberOf;
        double[] frame = frames;
        double[] levers = records;
        for (int nth = 0; nth < count; nth++) {
            int at = FRAME * bodyOf[from + nth];
            double a = armX[from + nth];
            double b = armY[from + nth];
            double c = armZ[from + nth];
            double z =
                    Math.fma(c, frame[at + 2 * ROW + 2], Math.fma(b, frame[at + 2 * ROW + 1], a * frame[at + 2 * ROW]));
            double y = Math.fma(c, frame[at + ROW + 2], Math.fma(b, frame[at + ROW + 1], a * frame[at + ROW]));
            double x = Math.fma(c, frame[at + 2], Math.fma(b, frame[at + 1], a * frame[at]));
            double alongX = Math.fma(x, perX, frame[at + 3]);
            double alongY = Math.fma(y, perY, frame[at + ROW + 3]);
            double alongZ = Math.fma(z, perZ, frame[at + 2 * ROW + 3]);
            int record = RECORD * memberOf[from + nth];
            levers[record] = x;
            levers[record + 1] = y;
            levers[record + 2] = z;
            placeX[nth] = alongX;
            placeY[nth] = alongY;
            placeZ[nth] = alongZ;
        }
        return count;
    }

    void turnDipoles() {
        double[][] memory = cell.particles.memory;
        int own = cell.particles.first(RigidBodies.DIPOLE);
        int inBox = cell.particles.first(Column.DIPOLE);
        for (int member = 0; member < index.start[index.count]; member++) {
            int slot = index.slots[member];
            axes(index.bodyOf[slot]).toBox(Triple.at(memory, own, slot)).into(memory, inBox, slot);
        }
    }

    void fetchForces() {
        double[][] unrounded = cell.forces.openUnrounded();
        for (int block = index.blocks.nextSetBit(0); block >= 0; block = index.blocks.nextSetBit(block + 1)) {
            fetchForces(unrounded, block * Noise.BLOCK, Math.min(cell.particles.count, (block + 1) * Noise.BLOCK));
        }
    }

    private void fetchForces(double[][] unrounded, int from, int to) {
        double[] x = unrounded[0];
        double[] y = unrounded[1];
        double[] z = unrounded[2];
        int[] quantaX = cell.forces.quanta[0];
        int[] quantaY = cell.forces.quanta[1];
        int[] quantaZ = cell.forces.quanta[2];
        double quantum = cell.forces.quantum;
        int[] memberOf = index.memberOf;
        double[] into = records;
        for (int slot = from; slot < to; slot++) {
            int at = RECORD * memberOf[slot] + FORCE;
            into[at] = Math.fma(quantaX[slot], quantum, x[slot]);
            into[at + 1] = Math.fma(quantaY[slot], quantum, y[slot]);
            into[at + 2] = Math.fma(quantaZ[slot], quantum, z[slot]);
        }
    }

    /** Sums the force and the torque on each of a range of whole bodies, in the frame of the box. */
    void sum(int from, int to, double[][] force, double[][] torque) {
        double[] all = records;
        for (int body = from; body < to; body++) {
            double fx = 0;
            double fy = 0;
            double fz = 0;
            double tx = 0;
            double ty = 0;
            double tz = 0;
            int at = RECORD * index.start[body];
            int end = RECORD * index.start[body + 1];
            // C2 gives a counted loop a preamble, which costs more than a small body's members do.
            do {
                fx += all[at + FORCE];
                fy += all[at + FORCE + 1];
                fz += all[at + FORCE + 2];
                tx += all[at + 1] * all[at + FORCE + 2] - all[at + 2] * all[at + FORCE + 1];
                ty += all[at + 2] * all[at + FORCE] - all[at] * all[at + FORCE + 2];
                tz += all[at] * all[at + FORCE + 1] - all[at + 1] * all[at + FORCE];
                at += RECORD;
            } while (at != end);
            force[0][body] = fx;
            force[1][body] = fy;
            force[2][body] = fz;
            torque[0][body] = tx;
            torque[1][body] = ty;
            torque[2][body] = tz;
        }
    }
}
