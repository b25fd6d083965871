package akkagjf.engine.domain.cell;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.halo.HaloData;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * One entry in the list that a cell goes through in a step. Whoever runs the cell carries the messages, and knows
 * nothing of what they are for. Each task that sends is followed, sooner or later, by one that receives the same kind.
 */
public sealed interface CellTask {
    record Compute(Runnable work) implements CellTask {}

    /** Work that pays just while a halo from another node is on its way. It may be left out. */
    record WhileWaiting(Runnable work) implements CellTask {}

    /** Has a batch for each neighbour. */
    record SendMigrants(Supplier<List<Particles>> leaving) implements CellTask {}

    record ReceiveMigrants(Consumer<List<Particles>> arrivals) implements CellTask {}

    /** Has a message for each neighbour. Several may get the very same. */
    record SendHalos(Supplier<List<HaloData>> pack) implements CellTask {}

    record ReceiveHalos(ObjIntConsumer<HaloData> unpack) implements CellTask {}

    /** Has a message for each cell of the grid. */
    record SendToAll(Supplier<List<ByteBuffer>> pack) implements CellTask {}

    record ReceiveFromAll(Consumer<List<ByteBuffer>> unpack) implements CellTask {}

    /** Has the cell's share of some sums over all cells, for {@code SampleTotal}. */
    record SendShare(Supplier<long[]> share) implements CellTask {}

    record ReceiveTotals(Consumer<List<double[]>> totals) implements CellTask {}
}
