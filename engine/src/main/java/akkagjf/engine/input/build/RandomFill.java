package akkagjf.engine.input.build;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds particles at random places. */
public final class RandomFill {
    /** The step {@code random}. */
    public record Spec(
            @Key(value = "How many particles are put at random places", least = 1, most = SystemSummary.MAX_PARTICLES)
            long count,

            @Key(value = "Their type", usual = PartialConfiguration.USUAL_TYPE)
            Optional<String> type,

            @Key(value = FreeSpace.Spec.KEYS, inline = true) FreeSpace.Spec space) {}

    static final Builder<Spec> BUILDER = new Builder<>("random", Spec.class, RandomFill::build);

    private RandomFill() {}

    private static void build(Spec spec, PartialConfiguration partial) {
        partial.makeRoom((double) spec.count, partial.where("count"));
        int type = partial.type("type", spec.type);
        FreeSpace freeSpace = new FreeSpace(partial, spec.space);
        for (long placed = 0; placed < spec.count; placed++) {
            long sofar = placed;
            double[] r = Stream.generate(freeSpace::candidate)
                    .limit(FreeSpace.TRIES)
                    .filter(freeSpace::admits)
                    .findFirst()
                    .orElseThrow(() -> FreeSpace.full(sofar, "particles"));
            freeSpace.put(type, r, Connectivity.alone(0));
        }
    }
}
