package akkagjf.engine.input.build;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.groups.Selections;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.Group;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deletes particles, or gives them another type. */
final class Edits {
    static final Builder DELETE = new Builder("delete", keys("whole-molecules"), Edits::delete);
    static final Builder RETYPE = new Builder("retype", keys("type"), Edits::retype);

    private Edits() {}

    private static List<String> keys(String own) {
        return Stream.concat(Stream.of(own, "group", "fraction"), Selections.KEYS.stream())
                .toList();
    }

    /** The bonds and angles of a deleted particle go with it. The others keep their ids. */
    private static void delete(Section block, PartialConfiguration partial) {
        Particles old = partial.particles;
        BitSet doomed = select(block, partial);
        if (block.flag("whole-molecules", false)) {
            Set<Integer> molecules = doomed.stream()
                    .map(slot -> Connectivity.molecule(old.links[slot]))
                    .filter(molecule -> molecule != 0)
                    .boxed()
                    .collect(Collectors.toSet());
            IntStream.range(0, old.count)
                    .filter(slot -> molecules.contains(Connectivity.molecule(old.links[slot])))
                    .forEach(doomed::set);
        }
        Particles kept = old.emptyCopy();
        for (int slot = doomed.nextClearBit(0); slot < old.count; slot = doomed.nextClearBit(slot + 1)) {
            int own = kept.add(old, slot);
            kept.links[own] = Connectivity.renumbered(
                    old.links[slot],
                    Connectivity.molecule(old.links[slot]),
                    id -> doomed.get(old.firstFrom(id)) ? Particles.VACANT : id);
        }
        partial.particles = kept;
    }

    private static void retype(Section block, PartialConfiguration partial) {
        BitSet chosen = select(block, partial);
        int type = partial.type(block, "type", block.text("type"), 0);
        chosen.stream().forEach(slot -> partial.particles.type[slot] = type);
    }

    /** The slots of the selection, or of a random {@code fraction} of it whose size is exact. */
    private static BitSet select(Section block, PartialConfiguration partial) {
        Group.Selector selector = new Selections(partial.root, partial.system(), partial.box).of(block);
        int[] members = IntStream.range(0, partial.particles.count)
                .filter(slot -> selector.test(partial.particles, partial.box, slot, 0))
                .toArray();
        double fraction = block.has("fraction") ? block.nonNegative("fraction") : 1;
        if (fraction > 1) {
            throw block.error("fraction", "must be from 0 to 1.");
        } else if (members.length == 0) {
            throw block.error("group", "selects no particles. Check it, or remove the step.");
        }
        BitSet chosen = new BitSet();
        long wanted = Math.round(fraction * members.length);
        for (int nth = 0; nth < members.length; nth++) {
            if (partial.draws.uniform() * (members.length - nth) < wanted) {
                chosen.set(members[nth]);
                wanted--;
            }
        }
        return chosen;
    }
}
