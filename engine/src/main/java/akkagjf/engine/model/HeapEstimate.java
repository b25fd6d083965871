package akkagjf.engine.model;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;

/** How much heap a run needs, so that one which cannot fit is refused before it starts. */
public final class HeapEstimate {
    /** Live data with snapshots, and room for the garbage collector to work in. */
    private static final double BYTES_PER_PARTICLE = 520;

    private static final double BYTES_PER_NEIGHBOUR = 1;
    private static final double FIXED_BYTES = 24e6;

    private HeapEstimate() {}

    public static double bytes(double particles) {
        return FIXED_BYTES + BYTES_PER_PARTICLE * particles;
    }

    public static double bytes(Model model) {
        double neighbours = 4.2
                * Math.pow(model.reach(), 3)
                * model.particles()
                / model.box().volume();
        double extra = 32 * model.newBatch().memory.length + (model.inventory().linked() ? 140 : 0);
        return bytes((double) model.particles()) + model.particles() * (extra + BYTES_PER_NEIGHBOUR * neighbours);
    }

    /** Refuses a model that needs more than the heap of all nodes together. */
    public static void check(Model model, double available) {
        if (bytes(model) > available) {
            throw new BadInputException(model.particles() + " particles need about " + Words.bytes(bytes(model))
                    + " of memory, but the heap has " + Words.bytes(available) + ". Give Java more (JAVA_OPTS=-Xmx"
                    + (long) Math.ceil(bytes(model) * 1.15 / (1 << 30)) + "g), add nodes, or use fewer particles.");
        }
    }

    /** Refuses a count that no heap would help with. */
    public static void checkCount(double particles, String where) {
        if (particles > Inventory.MAX_PARTICLES) {
            throw new BadInputException(where + ": " + Words.number(particles) + " particles would need about "
                    + Words.bytes(bytes(particles)) + " of heap memory, and the limit is " + Inventory.MAX_PARTICLES
                    + " particles. Use fewer.");
        }
    }
}
