package akkagjf.engine.spi.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.KeyException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stage's particles by {@link Kind}. Without groups the kinds are the types.
 *
 * @param groups each after those that it builds on
 * @param motions for each kind
 */
public record Population(List<Group> groups, List<Kind> kinds, List<Motion> motions, SiteTypes siteTypes) {
    /**
     * The types as the pair kernels see them. A type is split where some of its particles are excluded from pairs.
     *
     * @param ofKind the site type of each kind
     * @param types the particles' type for each site type
     * @param excluded a bit for each ordered pair of site types that ignore each other
     */
    public record SiteTypes(int[] ofKind, int[] types, List<Long> counts, BitSet excluded) {}

    /** Whether the particles have the column of their kinds. */
    public boolean isGrouped() {
        return !groups.isEmpty();
    }

    /** The place of a group, or −1. */
    public int indexOf(String group) {
        return IntStream.range(0, groups.size())
                .filter(nth -> groups.get(nth).name().equals(group))
                .findFirst()
                .orElse(-1);
    }

    public BitSet kindsWhere(IntPredicate test) {
        return IntStream.range(0, kinds.size()).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public BitSet all() {
        return kindsWhere(_ -> true);
    }

    /** The kinds of a group, or of {@link Group#ALL}. */
    public BitSet members(String group) {
        int index = indexOf(group);
        return kindsWhere(kind -> index < 0 || kinds.get(kind).isIn(index));
    }

    /** The kinds of the group that a key names, or all if the key is absent. */
    public BitSet members(String key, Optional<String> group) {
        return group.map(name -> members(known(groups, key, name))).orElseGet(this::all);
    }

    /** Refuses a key's name that is neither one of some groups nor {@link Group#ALL}. */
    public static String known(List<Group> groups, String key, String name) {
        List<String> names = Stream.concat(Stream.of(Group.ALL), groups.stream().map(Group::name))
                .toList();
        if (!names.contains(name)) {
            throw new KeyException(
                    key,
                    "names the group " + Words.quoted(name) + ", which is not defined. The groups are "
                            + String.join(", ", names) + ".");
        }
        return name;
    }

    public BitSet ofType(int type) {
        return kindsWhere(kind -> kinds.get(kind).type() == type);
    }

    public long count(BitSet some) {
        return some.stream().mapToLong(kind -> kinds.get(kind).count()).sum();
    }

    /** The degrees of freedom of some kinds: what is frozen or carried along has none, and a body's are shared among its members. */
    public double freedom(BitSet some) {
        return (double) some.stream()
                        .mapToLong(kind ->
                                kinds.get(kind).count() * motions.get(kind).freeAxes())
                        .sum()
                - census(some).lostFreedom();
    }

    public Kind.Census census(BitSet some) {
        return some.stream().mapToObj(kind -> kinds.get(kind).census()).reduce(Kind.Census.NONE, Kind.Census::plus);
    }

    /** Whether all particles share one bath, and none is carried along. */
    public boolean hasOneBath() {
        return motions.stream().noneMatch(motion -> motion.temperature().isPresent() || motion.isCarried());
    }
}
