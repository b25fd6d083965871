package akkagjf.engine.force;

import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Box;

/**
 * Forces from outside: a spring to each particle's starting position, and a constant force. The first three memory
 * columns of a tethered particle hold its anchor.
 */
public record External(double tether, double[] force) {
    public int memoryColumns() {
        return tether > 0 ? 3 : 0;
    }

    public boolean isDriven() {
        return force[0] != 0 || force[1] != 0 || force[2] != 0;
    }

    /** Anchors particles where they are. */
    public void anchor(Particles particles, Box box) {
        for (int axis = 0; axis < memoryColumns(); axis++) {
            for (int slot = 0; slot < particles.count; slot++) {
                particles.memory[axis][slot] = particles.unwrapped(box, axis, slot);
            }
        }
    }

    public void addTo(Forces forces, Particles particles, Box box) {
        for (int axis = 0; axis < 3 && (tether > 0 || isDriven()); axis++) {
            double[] sum = forces.openUnrounded()[axis];
            for (int slot = 0; slot < particles.count; slot++) {
                if (particles.id[slot] != Particles.VACANT) {
                    sum[slot] += force[axis] - (tether > 0 ? tether * stretch(particles, box, axis, slot) : 0);
                }
            }
        }
    }

    /** The energy of one particle's tether. The constant force has none in a periodic box. */
    public double energy(Particles particles, Box box, int slot) {
        double sum = 0;
        for (int axis = 0; axis < memoryColumns(); axis++) {
            double stretch = stretch(particles, box, axis, slot);
            sum += stretch * stretch;
        }
        return tether * sum / 2;
    }

    private static double stretch(Particles particles, Box box, int axis, int slot) {
        return particles.unwrapped(box, axis, slot) - particles.memory[axis][slot];
    }
}
