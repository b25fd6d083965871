package akkagjf.engine.spi.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The particles that have one type and are in the same groups.
 *
 * @param groups a bit for each of the stage's groups
 */
public record Kind(int type, long groups, long count, Census census) {
    /**
     * What else they come to, as a stage begins.
     *
     * @param massRatios the sum of their {@link Model#massRatio}s, or zero if each is 1
     * @param lostFreedom the degrees of freedom that their bodies take from them
     * @param followers those in a body that are not its lead particle
     * @param overhang the furthest that one of them is from its lead, in the bodies that one cell owns
     * @param spreadBodies the other bodies that they lead
     */
    public record Census(double massRatios, double lostFreedom, long followers, double overhang, long spreadBodies) {
        public static final Census NONE = new Census(0, 0, 0, 0, 0);

        public Census plus(Census other) {
            return new Census(
                    massRatios + other.massRatios,
                    lostFreedom + other.lostFreedom,
                    followers + other.followers,
                    Math.max(overhang, other.overhang),
                    spreadBodies + other.spreadBodies);
        }
    }

    public Kind(int type, long groups, long count) {
        this(type, groups, count, Census.NONE);
    }

    public Kind with(Census newCensus) {
        return new Kind(type, groups, count, newCensus);
    }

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
