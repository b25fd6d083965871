package akkagjf.engine.input.build;

import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.stream.Stream;

/** Adds particles at random places. */
final class RandomFill {
    static final Builder BUILDER =
            new Builder("random", Builder.withRegion("count", "type", "min-distance"), RandomFill::build);

    private RandomFill() {}

    private static void build(Section block, PartialConfiguration partial) {
        long count = block.whole("count", 1, SystemSummary.MAX_PARTICLES);
        partial.makeRoom((double) count, block.where("count"));
        int type = partial.type(block, "type");
        FreeSpace freeSpace = new FreeSpace(partial, block);
        for (long placed = 0; placed < count; placed++) {
            long sofar = placed;
            double[] r = Stream.generate(freeSpace::candidate)
                    .limit(FreeSpace.TRIES)
                    .filter(freeSpace::admits)
                    .findFirst()
                    .orElseThrow(() -> freeSpace.full(sofar, "particles"));
            freeSpace.put(type, r, Connectivity.alone(0));
        }
    }
}
