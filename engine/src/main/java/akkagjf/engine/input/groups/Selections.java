package akkagjf.engine.input.groups;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads who is in which group. A group has the particles that meet all of its criteria. */
public final class Selections {
    public static final List<String> CRITERIA = List.of("types", "ids", "molecules", "region", "union", "without");

    public static final List<String> KEYS = Stream.concat(
                    CRITERIA.stream().filter(key -> !key.equals("region")),
                    Declaration.under("region", Declaration.paths(Solids.RegionSpec.class)).stream())
            .toList();

    private static final Pattern RANGE = Pattern.compile("(\\d{1,10})(?:\\s*(?:-|\\.\\.|:)\\s*(\\d{1,10}))?");

    private final Section root;
    private final Section blocks;
    private final SystemSummary system;
    private final Box box;
    private final List<Group> groups = new ArrayList<>();
    private final Set<String> begun = new HashSet<>();

    public Selections(Section root, SystemSummary system, Box box) {
        this.root = root;
        this.system = system;
        this.box = system.beforeGrowth(box);
        blocks = root.section("groups");
    }

    /** What the definition of a group starts with. */
    public static String criteriaOf(Section block) {
        return CRITERIA.stream().map(block::definition).toList().toString();
    }

    /** The runs of successive ids, with a sign between the ends of each. */
    public static List<String> ranges(BitSet ids, String sign) {
        List<String> ranges = new ArrayList<>();
        for (int from = ids.nextSetBit(0); from >= 0; from = ids.nextSetBit(ids.nextClearBit(from))) {
            int to = ids.nextClearBit(from) - 1;
            ranges.add(from + (to > from ? sign + to : ""));
        }
        return ranges;
    }

    /** All groups, each after those that it builds on. */
    public List<Group> all() {
        for (String name : blocks.names()) {
            if (name.equals(Group.ALL)) {
                checkAll();
            }
            indexOf(blocks, name, name);
        }
        return List.copyOf(groups);
    }

    /** The selection of a block outside {@code groups}, which has criteria of its own or names a {@code group}. */
    public Group.Selector of(Section block) {
        if (!block.has("group") && CRITERIA.stream().noneMatch(block::has)) {
            throw block.error(
                    "group",
                    "is missing. Name a group, or give " + String.join(", ", CRITERIA.subList(0, 4)) + " here.");
        }
        long named = bitsOf(block, "group");
        Group.Selector own = selector(block);
        List<Group> earlier = List.copyOf(groups);
        return (batch, in, slot, _) -> {
            long bits = 0;
            for (int nth = 0; nth < earlier.size(); nth++) {
                bits |= earlier.get(nth).selector().test(batch, in, slot, bits) ? 1L << nth : 0;
            }
            return (named == 0 || (bits & named) != 0) && own.test(batch, in, slot, bits);
        };
    }

    private void checkAll() {
        CRITERIA.stream().filter(blocks.section(Group.ALL)::has).findFirst().ifPresent(key -> {
            throw blocks.section(Group.ALL)
                    .error(key, "cannot be set, since that group is everything. Choose another name.");
        });
    }

    private int indexOf(Section user, String key, String name) {
        int known = groups.stream().map(Group::name).toList().indexOf(name);
        if (known >= 0) {
            return known;
        } else if (!blocks.has(name) && !name.equals(Group.ALL)) {
            throw user.error(
                    key, "names the group " + Words.quoted(name) + ", which is not defined. Add it to groups.");
        } else if (!begun.add(name)) {
            throw user.error(key, "makes the group " + name + " depend on itself. Break the circle.");
        }
        Section block = blocks.section(name);
        Group.Selector selector = selector(block);
        List<Group> parts = BitSet.valueOf(new long[] {bitsOf(block, "union") | bitsOf(block, "without")}).stream()
                .mapToObj(groups::get)
                .toList();
        if (groups.size() == Group.MOST) {
            throw blocks.error(name, "is beyond the limit of " + Group.MOST + " groups. Use fewer.");
        }
        groups.add(new Group(
                name,
                criteriaOf(block)
                        + parts.stream()
                                .map(Group::definition)
                                .sorted()
                                .toList()
                                .toString(),
                selector,
                block.has("region") || parts.stream().anyMatch(Group::regional),
                isUsedUp(name) ? "" : blocks.where(name) + " has no particles. Check what it selects, or remove it."));
        return groups.size() - 1;
    }

    /** Whether a group is there just for a builder, which may have deleted or retyped all of it. */
    private boolean isUsedUp(String name) {
        return CRITERIA.containsAll(blocks.section(name).keys())
                && root.section("system").sections("build").stream()
                        .flatMap(step -> step.keys().stream().map(step::section))
                        .flatMap(step -> Stream.of("group", "union", "without")
                                .filter(step::has)
                                .flatMap(key -> step.oneOrMore(key).stream()))
                        .anyMatch(name::equals);
    }

    private long bitsOf(Section block, String key) {
        long bits = 0;
        for (String name : block.has(key) ? block.oneOrMore(key) : List.<String>of()) {
            bits |= 1L << indexOf(block, key, name);
        }
        return bits;
    }

    private Group.Selector selector(Section block) {
        long union = bitsOf(block, "union");
        long without = bitsOf(block, "without");
        boolean anyGroup = !block.has("union");
        BitSet types = new BitSet();
        types.set(0, block.has("types") ? 0 : SystemSummary.MAX_TYPES);
        if (block.has("types")) {
            block.oneOrMore("types").forEach(name -> types.set(block.type("types", name, system.types())));
        }
        if (block.has("molecules") && !system.linked()) {
            throw block.error("molecules", "needs molecule ids, and the system has none. Select by ids or types.");
        }
        IntPredicate ids = numbers(block, "ids");
        IntPredicate molecules = numbers(block, "molecules");
        boolean regional = block.has("region");
        Solid region = regional
                ? Specs.make(block.section("region"), Solids.RegionSpec.class, spec -> Solids.region(spec, box))
                : Solid.EVERYWHERE;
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
    private static IntPredicate numbers(Section block, String key) {
        if (!block.has(key)) {
            return _ -> true;
        }
        List<long[]> ranges = new ArrayList<>();
        for (String text : block.oneOrMore(key)) {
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
