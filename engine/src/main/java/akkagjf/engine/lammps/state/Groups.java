package akkagjf.engine.lammps.state;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.parse.Args;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A script's groups, as sets of ids. */
public final class Groups {
    public static final String ALL = "all";
    private static final int MOST = 64;

    private final Map<String, BitSet> byName = new TreeMap<>();

    public boolean has(String name) {
        return name.equals(ALL) || byName.containsKey(name);
    }

    public Set<String> names() {
        return byName.keySet();
    }

    /** Refuses a name that is none of a group. */
    public String known(String name, String place) {
        if (!has(name)) {
            throw new BadInputException(
                    place + ": there is no group " + Words.quoted(name) + ". Define it before this line.");
        }
        return name;
    }

    public int[] slots(String name, Atoms atoms, String place) {
        BitSet ids = byName.get(known(name, place));
        int[] slots = new int[atoms.count()];
        int count = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            slots[count] = slot;
            count += ids == null || ids.get(atoms.id(slot)) ? 1 : 0;
        }
        return Arrays.copyOf(slots, count);
    }

    public BitSet ids(String name, Atoms atoms, String place) {
        return idsOf(slots(name, atoms, place), atoms);
    }

    public static BitSet idsOf(int[] slots, Atoms atoms) {
        BitSet ids = new BitSet(atoms.lastId() + 1);
        for (int slot : slots) {
            ids.set(atoms.id(slot));
        }
        return ids;
    }

    /** Adds to a group, which is made if need be. */
    public void add(String name, BitSet ids, Args args) {
        if (!has(name) && byName.size() == MOST) {
            throw args.error("would make over " + MOST + " groups. Delete some.");
        } else if (!name.equals(ALL)) {
            byName.computeIfAbsent(name, _ -> new BitSet()).or(ids);
        }
    }

    /** Gives each member the ids that a function has for it: none, its own, or those of its copies. */
    public void renumber(IntFunction<IntStream> newIds) {
        byName.replaceAll((_, ids) -> ids.stream().flatMap(newIds).collect(BitSet::new, BitSet::set, BitSet::or));
    }

    public Map<String, BitSet> all() {
        return Collections.unmodifiableMap(byName);
    }

    List<List<String>> rows() {
        return byName.entrySet().stream()
                .map(group -> List.of(
                        group.getKey(),
                        Base64.getEncoder().encodeToString(group.getValue().toByteArray())))
                .toList();
    }

    void restore(List<List<String>> rows) {
        rows.forEach(row ->
                byName.put(row.getFirst(), BitSet.valueOf(Base64.getDecoder().decode(row.getLast()))));
    }
}
