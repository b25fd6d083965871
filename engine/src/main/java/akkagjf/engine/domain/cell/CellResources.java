package akkagjf.engine.domain.cell;

import akkagjf.engine.kernel.Kernels;
import java.util.function.LongSupplier;

/**
 * What a node gives its cells to work with.
 *
 * @param clock in nanoseconds
 */
public record CellResources(Kernels kernels, WorkStealingGroup workStealing, LongSupplier clock) {
    /** For cells that take turns on the calling thread. */
    public static CellResources ofOneThread(Kernels kernels) {
        return new CellResources(kernels, WorkStealingGroup.ofOneThread(), System::nanoTime);
    }
}
