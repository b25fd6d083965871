package akkagjf.engine.spec.stage;

import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Who is in a group: the particles that meet all of these. */
public record Criteria(
        @Key("Names of types") Optional<List<String>> types,
        @Key("Numbers and ranges, as in `[1, 5, 10-20]`") Optional<List<String>> ids,
        @Key("The same for the ids of molecules") Optional<List<String>> molecules,
        @Key("A [region](#regions)") Optional<Solids.RegionSpec> region,
        @Key("Groups, in any of which a particle must be") Optional<List<String>> union,
        @Key("Groups, in none of which it may be") Optional<List<String>> without) {
    public static final List<String> NAMES = Declaration.namesIn(Criteria.class);

    public static final Criteria NONE = Declaration.make(Criteria.class, _ -> Optional.empty());

    /** The runs of successive ids, with a sign between the ends of each. */
    public static List<String> ranges(BitSet ids, String sign) {
        List<String> ranges = new ArrayList<>();
        for (int from = ids.nextSetBit(0); from >= 0; from = ids.nextSetBit(ids.nextClearBit(from))) {
            int to = ids.nextClearBit(from) - 1;
            ranges.add(from + (to > from ? sign + to : ""));
        }
        return ranges;
    }

    /** The keys of those that are given. */
    public Stream<String> given() {
        return Declaration.in(Criteria.class).stream()
                .filter(declared -> !declared.valueIn(this).equals(Optional.empty()))
                .map(Declaration::name);
    }

    /** A text that is the same for two that say the same. */
    public String definition() {
        return List.of(types, ids, molecules, union, without, region.map(own -> {
                    Solids.SurfaceSpec surface = own.surface();
                    return List.of(
                            surface.shape(),
                            surface.side(),
                            surface.axis(),
                            surface.position(),
                            surface.center().map(Arrays::toString),
                            surface.radius(),
                            surface.images(),
                            own.x(),
                            own.y(),
                            own.z());
                }))
                .toString();
    }
}
