package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.List;
import java.util.Optional;

/** Sorts arriving particles into groups. One that depends on positions keeps its members if the stage before defined it in the same way. */
final class Membership {
    private final List<Group> groups;
    private final Box box;
    private final Optional<Population> before;

    /** For each group its place in the stage before, or −1. */
    private final int[] earlier;

    Membership(List<Group> groups, Box box, Optional<Model> model) {
        this.groups = groups;
        this.box = box;
        before = model.map(Model::population);
        List<List<String>> known = before.stream()
                .flatMap(population -> population.groups().stream())
                .map(Membership::identity)
                .toList();
        earlier = groups.stream()
                .mapToInt(group -> group.regional() ? known.indexOf(identity(group)) : -1)
                .toArray();
    }

    /** A particle's kind, with a count of zero. */
    Kind of(Particles batch, int slot) {
        long bits = 0;
        for (int group = 0; group < earlier.length; group++) {
            boolean member = earlier[group] < 0
                    ? groups.get(group).selector().test(batch, box, slot, bits)
                    : before.orElseThrow().kinds().get(batch.kind(slot)).isIn(earlier[group]);
            bits |= member ? 1L << group : 0;
        }
        return new Kind(batch.type[slot], bits, 0);
    }

    private static List<String> identity(Group group) {
        return List.of(group.name(), group.definition());
    }
}
