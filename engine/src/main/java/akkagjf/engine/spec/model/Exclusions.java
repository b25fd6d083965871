package akkagjf.engine.spec.model;

import akkagjf.engine.core.keys.Places;
import akkagjf.engine.spec.stage.GroupSpec;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Takes the pairs between some groups out of the pair sum, by giving their particles site types of their own. */
final class Exclusions {

    private final List<Group> groups;

    /** For each group, the bits of those that it does not feel. */
    private final long[] ignored;

    /** A site type is a type and those of its groups that matter here. */
    private final List<Kind> sites;

    private final Population.SiteTypes siteTypes;

    Exclusions(StageSpec stage, List<Group> groups, List<Kind> kinds, SystemSummary system) {
        this.groups = groups;
        ignored = new long[groups.size()];
        long involved = 0;
        for (int group = 0; group < groups.size(); group++) {
            String own = groups.get(group).name();
            Places block = stage.places().in("groups." + own);
            for (String name : stage.blocks()
                    .groups()
                    .getOrDefault(own, GroupSpec.PLAIN)
                    .exclude()
                    .orElse(List.of())) {
                int other = groups.stream()
                        .map(Group::name)
                        .toList()
                        .indexOf(block.checked(() -> Population.known(groups, "exclude", name)));
                ignored[group] |= other < 0 ? -1 : 1L << other;
                involved |= 1L << group | (other < 0 ? 0 : 1L << other);
            }
        }
        long mask = involved;
        List<Kind> reduced = kinds.stream()
                .map(kind -> new Kind(kind.type(), kind.groups() & mask, 0))
                .toList();
        sites = mask == 0
                ? Kind.ofTypes(system).stream()
                        .map(kind -> new Kind(kind.type(), 0, 0))
                        .toList()
                : reduced.stream().distinct().toList();
        if (sites.size() > SystemSummary.MAX_TYPES) {
            throw stage.places()
                    .error(
                            "groups",
                            "splits the types into " + sites.size() + " by exclusions, and the limit is "
                                    + SystemSummary.MAX_TYPES + ". Use fewer.");
        }
        int[] ofKind = reduced.stream().mapToInt(sites::indexOf).toArray();
        long[] counts = new long[sites.size()];
        IntStream.range(0, ofKind.length)
                .forEach(kind -> counts[ofKind[kind]] += kinds.get(kind).count());
        BitSet parted = new BitSet();
        IntStream.range(0, sites.size() * sites.size())
                .filter(pair -> parts(sites.get(pair / sites.size()), sites.get(pair % sites.size())))
                .forEach(parted::set);
        siteTypes = new Population.SiteTypes(
                ofKind,
                sites.stream().mapToInt(Kind::type).toArray(),
                Arrays.stream(counts).boxed().toList(),
                parted);
    }

    Population.SiteTypes siteTypes() {
        return siteTypes;
    }

    /** Turns the potentials by type into those by site type. */
    PairMatrix apply(PairMatrix byType) {
        if (byType.isEmpty()) {
            return byType;
        }
        PairMatrix bySite = new PairMatrix(
                sites.size(),
                sites.stream()
                        .flatMap(one -> sites.stream()
                                .map(other -> parts(one, other)
                                        ? PairMatrix.noForce()
                                        : byType.between(one.type(), other.type())))
                        .toList());
        return bySite.cutoff() > 0 ? bySite : PairMatrix.NONE;
    }

    private boolean parts(Kind one, Kind other) {
        return ignores(one, other) || ignores(other, one);
    }

    private boolean ignores(Kind one, Kind other) {
        for (int group = 0; group < groups.size(); group++) {
            if (one.isIn(group) && (ignored[group] == -1 || (ignored[group] & other.groups()) != 0)) {
                return true;
            }
        }
        return false;
    }
}
