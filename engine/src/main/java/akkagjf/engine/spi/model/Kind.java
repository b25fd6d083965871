package akkagjf.engine.spi.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The particles that have one type and are in the same groups.
 *
 * @param groups a bit for each of the stage's groups
 */
public record Kind(int type, long groups, long count) {
    /** One for each type, in no group. */
    public static List<Kind> ofTypes(SystemSummary system) {
        return IntStream.range(0, system.types().size())
                .mapToObj(type -> new Kind(type, 0, system.counts().get(type)))
                .toList();
    }

    public boolean isIn(int group) {
        return (groups >> group & 1) != 0;
    }
}
