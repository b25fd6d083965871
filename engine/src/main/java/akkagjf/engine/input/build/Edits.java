package akkagjf.engine.input.build;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.spec.model.Selections;
import akkagjf.engine.spec.stage.Criteria;
import akkagjf.engine.spec.stage.GroupSpec;
import akkagjf.engine.spi.model.Group;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deletes particles, or gives them another type. */
public final class Edits {
    /** The keys by which both steps choose particles. */
    public record Choice(
            @Key(value = "Those of a group", inline = true) Criteria criteria,
            @Key("A group whose particles are chosen") Optional<String> group,

            @Key(value = "The share of them that is picked at random", usual = "1", sign = Key.Sign.NOT_NEGATIVE)
            double fraction) {}

    /** The step {@code delete}. */
    public record DeleteSpec(
            @Key(value = "Those that choose", inline = true) Choice choice,

            @Key(value = "Whether all of each molecule goes that has a chosen particle", usual = "false")
            boolean wholeMolecules) {}

    /** The step {@code retype}. */
    public record RetypeSpec(
            @Key(value = "Those that choose", inline = true) Choice choice,
            @Key("The new type of the chosen particles") String type) {}

    static final Builder<DeleteSpec> DELETE = new Builder<>("delete", DeleteSpec.class, Edits::delete);
    static final Builder<RetypeSpec> RETYPE = new Builder<>("retype", RetypeSpec.class, Edits::retype);

    private Edits() {}

    /** The bonds and angles of a deleted particle go with it. The others keep their ids. */
    private static void delete(DeleteSpec spec, PartialConfiguration partial) {
        Particles old = partial.particles;
        BitSet doomed = select(spec.choice, partial);
        if (spec.wholeMolecules) {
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

    private static void retype(RetypeSpec spec, PartialConfiguration partial) {
        BitSet chosen = select(spec.choice, partial);
        int type = partial.type("type", spec.type, 0);
        chosen.stream().forEach(slot -> partial.particles.type[slot] = type);
    }

    /** The slots of the selection, or of a random {@code fraction} of it whose size is exact. */
    private static BitSet select(Choice choice, PartialConfiguration partial) {
        Section groups = partial.root.section("groups");
        Map<String, GroupSpec> named = new TreeMap<>();
        groups.keys().forEach(name -> named.put(name, GroupSpec.of(Specs.read(groups.section(name), Criteria.class))));
        Group.Selector selector = new Selections(named, List.of(), partial.root, partial.system(), partial.box)
                .of(choice.group, choice.criteria, partial.step);
        int[] members = IntStream.range(0, partial.particles.count)
                .filter(slot -> selector.test(partial.particles, partial.box, slot, 0))
                .toArray();
        if (choice.fraction > 1) {
            throw new KeyException("fraction", "must be from 0 to 1.");
        } else if (members.length == 0) {
            throw new KeyException("group", "selects no particles. Check it, or remove the step.");
        }
        BitSet chosen = new BitSet();
        long wanted = Math.round(choice.fraction * members.length);
        for (int nth = 0; nth < members.length; nth++) {
            if (partial.draws.uniform() * (members.length - nth) < wanted) {
                chosen.set(members[nth]);
                wanted--;
            }
        }
        return chosen;
    }
}
