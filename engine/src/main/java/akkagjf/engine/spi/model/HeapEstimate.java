package akkagjf.engine.spi.model;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.topology.Connectivity;
import java.util.stream.Stream;

/** How much heap a run needs, so that one which cannot fit is refused before it starts. */
public final class HeapEstimate {
    /** Live data with snapshots, and room for the garbage collector to work in. */
    private static final double BYTES_PER_PARTICLE = 520;

    private static final double BYTES_PER_NEIGHBOUR = 1;
    private static final double FIXED_BYTES = 24e6;

    /** A running total of a correlation function, and its copies on the way into a checkpoint. */
    private static final double BYTES_PER_LAG = 80;

    private HeapEstimate() {}

    public static double bytes(double particles) {
        return FIXED_BYTES + BYTES_PER_PARTICLE * particles;
    }

    public static double bytes(Model model) {
        double neighbours = Math.min(
                (double) model.particles(),
                4.2
                        * Math.pow(model.reach(), model.box().dimension())
                        * model.particles()
                        / model.box().volume());
        double extra = 32 * model.newBatch().memory.length
                + (model.system().linked() ? 140 : 0)
                + 4.0
                        * 4
                        * Connectivity.NOTE_SIZE
                        * (model.system().dihedrals().count()
                                + model.system().impropers().count())
                        * 3
                        / model.particles();
        double lags = Stream.of(model.measures().msd(), model.measures().vacf())
                .filter(window -> window.every() > 0)
                .mapToDouble(Measures.Window::lags)
                .sum();
        return bytes((double) model.particles())
                + model.particles() * (extra + BYTES_PER_NEIGHBOUR * neighbours)
                + model.components().stream()
                        .mapToDouble(component -> component.bytes(model))
                        .sum()
                + BYTES_PER_LAG * lags * (1 + 2 * model.species().size());
    }

    /** Refuses a model that needs more than the heap of all nodes together. */
    public static void check(Model model, double available) {
        check(bytes(model), available, model.particles() + " particles", "add nodes, or use fewer particles");
    }

    /** The share of a model's particles that a heap can hold, which may be over 1 or below 0. */
    public static double share(Model model, double heapBytes) {
        return (heapBytes - FIXED_BYTES) / (bytes(model) - FIXED_BYTES);
    }

    /** Refuses a model of which all nodes together can hold just a share. */
    public static void checkShare(Model model, double share) {
        check(model, FIXED_BYTES + share * (bytes(model) - FIXED_BYTES));
    }

    /** Refuses a part of the input that this JVM cannot hold. */
    public static void checkHere(double bytes, String what, String less) {
        check(FIXED_BYTES + bytes, (double) Runtime.getRuntime().maxMemory(), what, "or use " + less);
    }

    private static void check(double bytes, double available, String what, String otherCure) {
        if (bytes > available) {
            throw new BadInputException(what + " need about " + Words.bytes(bytes) + " of memory, but the heap has "
                    + Words.bytes(available) + ". Give Java more (JAVA_OPTS=-Xmx"
                    + (long) Math.ceil(bytes * 1.15 / (1 << 30)) + "g), " + otherCure + ".");
        }
    }

    /** The refusal for an input that filled the heap before its size could be judged. */
    public static BadInputException exhausted(OutOfMemoryError cause) {
        return new BadInputException(
                "This input needs more memory than the heap's "
                        + Words.bytes((double) Runtime.getRuntime().maxMemory())
                        + ". Give Java more (JAVA_OPTS=-Xmx...), or use fewer particles, types, cells or table rows.",
                cause);
    }

    /** Refuses a count that no heap would help with. */
    public static void checkCount(double particles, String where) {
        if (particles > SystemSummary.MAX_PARTICLES) {
            throw new BadInputException(where + ": " + Words.number(particles) + " particles would need about "
                    + Words.bytes(bytes(particles)) + " of heap memory, and the limit is " + SystemSummary.MAX_PARTICLES
                    + " particles. Use fewer.");
        }
    }
}
