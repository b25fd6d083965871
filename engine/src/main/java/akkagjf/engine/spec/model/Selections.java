package akkagjf.engine.spec.model;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spec.stage.Criteria;
import akkagjf.engine.spec.stage.GroupSpec;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out who is in which group. A group has the particles that meet all of its criteria. */
public final class Selections {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,10})(?:\\s*(?:-|\\.\\.|:)\\s*(\\d{1,10}))?");

    private final Map<String, GroupSpec> blocks;
    private final List<String> spare;
    private final Places at;
    private final SystemSummary system;
    private final Box box;
    private final List<Group> groups = new ArrayList<>();
    private final Set<String> begun = new HashSet<>();

    /** The spare groups may be empty, and the places are those of the whole stage. */
    public Selections(Map<String, GroupSpec> blocks, List<String> spare, Places at, SystemSummary system, Box box) {
        this.blocks = blocks;
        this.spare = spare;
        this.at = at.in("groups");
        this.system = system;
        this.box = system.beforeGrowth(box);
    }

    /** All groups, each after those that it builds on. */
    List<Group> all() {
        criteria(Group.ALL).given().findFirst().ifPresent(key -> {
            throw at.error(
                    Group.ALL + "." + key, "cannot be set, since that group is everything. Choose another name.");
        });
        blocks.keySet().forEach(name -> indexOf(at, name, name));
        return List.copyOf(groups);
    }

    /** The selection of a block that is no group itself, which has criteria of its own or names a group. */
    public Group.Selector of(Optional<String> group, Criteria criteria, Places block) {
        if (group.isEmpty() && criteria.given().findAny().isEmpty()) {
            throw block.error(
                    "group",
                    "is missing. Name a group, or give " + String.join(", ", Criteria.NAMES.subList(0, 4)) + " here.");
        }
        long named = bitsOf(block, "group", group.map(List::of));
        Group.Selector own = selector(criteria, block);
        List<Group> earlier = List.copyOf(groups);
        return (batch, in, slot, _) -> {
            long bits = 0;
            for (int nth = 0; nth < earlier.size(); nth++) {
                bits |= earlier.get(nth).selector().test(batch, in, slot, bits) ? 1L << nth : 0;
            }
            return (named == 0 || (bits & named) != 0) && own.test(batch, in, slot, bits);
        };
    }

    private Criteria criteria(String group) {
        return blocks.getOrDefault(group, GroupSpec.PLAIN).criteria();
    }

    private int indexOf(Places user, String key, String name) {
        int known = groups.stream().map(Group::name).toList().indexOf(name);
        if (known >= 0) {
            return known;
        } else if (!blocks.containsKey(name) && !name.equals(Group.ALL)) {
            throw user.error(
                    key, "names the group " + Words.quoted(name) + ", which is not defined. Add it to groups.");
        } else if (!begun.add(name)) {
            throw user.error(key, "makes the group " + name + " depend on itself. Break the circle.");
        }
        Criteria criteria = criteria(name);
        Places block = at.in(name);
        Group.Selector selector = selector(criteria, block);
        long used = bitsOf(block, "union", criteria.union()) | bitsOf(block, "without", criteria.without());
        List<Group> parts =
                BitSet.valueOf(new long[] {used}).stream().mapToObj(groups::get).toList();
        if (groups.size() == Group.MOST) {
            throw at.error(name, "is beyond the limit of " + Group.MOST + " groups. Use fewer.");
        }
        groups.add(new Group(
                name,
                criteria.definition()
                        + parts.stream().map(Group::definition).sorted().toList(),
                selector,
                criteria.region().isPresent() || parts.stream().anyMatch(Group::regional),
                spare.contains(name)
                        ? ""
                        : at.where(name) + " has no particles. Check what it selects, or remove it."));
        return groups.size() - 1;
    }

    private long bitsOf(Places block, String key, Optional<List<String>> names) {
        long bits = 0;
        for (String name : names.orElse(List.of())) {
            bits |= 1L << indexOf(block, key, name);
        }
        return bits;
    }

    private Group.Selector selector(Criteria criteria, Places block) {
        long union = bitsOf(block, "union", criteria.union());
        long without = bitsOf(block, "without", criteria.without());
        boolean anyGroup = criteria.union().isEmpty();
        BitSet types = new BitSet();
        types.set(0, criteria.types().isPresent() ? 0 : SystemSummary.MAX_TYPES);
        for (String name : criteria.types().orElse(List.of())) {
            types.set(block.checked(() -> SystemSummary.typeNamed("types", name, system.types())));
        }
        if (criteria.molecules().isPresent() && !system.linked()) {
            throw block.error("molecules", "needs molecule ids, and the system has none. Select by ids or types.");
        }
        IntPredicate ids = numbers(block, "ids", criteria.ids());
        IntPredicate molecules = numbers(block, "molecules", criteria.molecules());
        boolean regional = criteria.region().isPresent();
        Solid region = block.checked(() -> Solids.region("region", criteria.region(), box));
        return (batch, in, slot, bits) -> (anyGroup || (bits & union) != 0)
                && (bits & without) == 0
                && types.get(batch.type[slot])
                && ids.test(batch.id[slot])
                && (!batch.linked || molecules.test(Connectivity.molecule(batch.links[slot])))
                && (!regional
                        || region.contains(in, new double[] {
                            batch.wrapped(in, 0, slot), batch.wrapped(in, 1, slot), batch.wrapped(in, 2, slot)
                        }));
    }

    /** Single numbers, and ranges such as 1-100. */
    private static IntPredicate numbers(Places block, String key, Optional<List<String>> given) {
        if (given.isEmpty()) {
            return _ -> true;
        }
        List<long[]> ranges = new ArrayList<>();
        for (String text : given.get()) {
            Matcher range = RANGE.matcher(text);
            long from = range.matches() ? Long.parseLong(range.group(1)) : 1;
            long to = !range.matches() ? 0 : range.group(2) == null ? from : Long.parseLong(range.group(2));
            if (to < from) {
                throw block.error(
                        key,
                        "cannot hold " + Words.quoted(text)
                                + ". Give whole numbers and rising ranges, as in [1, 5, 10-20].");
            }
            ranges.add(new long[] {from, to});
        }
        // By the start of each range, the furthest that it or any before it reaches.
        NavigableMap<Long, Long> reaches = new TreeMap<>(Map.of(-1L, -1L));
        ranges.sort(Comparator.comparingLong(range -> range[0]));
        ranges.forEach(range -> reaches.put(
                range[0], Math.max(range[1], requireNonNull(reaches.lastEntry()).getValue())));
        return number -> requireNonNull(reaches.floorEntry((long) number)).getValue() >= number;
    }
}
