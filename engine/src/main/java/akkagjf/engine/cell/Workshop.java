package akkagjf.engine.cell;

import akkagjf.engine.simd.Kernels;
import java.util.function.LongSupplier;

/**
 * What a node gives its cells to work with.
 *
 * @param clock in nanoseconds
 */
public record Workshop(Kernels kernels, Crew crew, LongSupplier clock) {
    /** For cells that take turns on the calling thread. */
    public static Workshop ofOneThread(Kernels kernels) {
        return new Workshop(kernels, Crew.ofOneThread(), System::nanoTime);
    }
}
