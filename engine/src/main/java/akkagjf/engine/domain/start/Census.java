package akkagjf.engine.domain.start;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the particles of each kind as a stage begins, and finds what their bodies and their masses come to. */
final class Census {
    private final Model model;
    private final Map<Kind, Long> counts =
            new TreeMap<>(Comparator.comparingInt(Kind::type).thenComparingLong(Kind::groups));
    private final Map<Kind, Kind.Census> tallies = new HashMap<>();
    private final List<Members> members;

    /** Those of some bodies' group, with their kinds. */
    private record Members(Bodies bodies, int group, Particles particles, List<Kind> kinds) {}

    private Census(Model model) {
        this.model = model;
        members = model.components(Bodies.class).stream()
                .map(bodies -> new Members(
                        bodies,
                        model.population().indexOf(bodies.group()),
                        new Particles(model.system().linked()),
                        new ArrayList<>()))
                .toList();
    }

    /** The model has the stage's box, and nobody in any group. */
    static List<Kind> of(Model sketch, InitialState initialState) {
        Census census = new Census(sketch);
        Membership membership = new Membership(sketch.population().groups(), sketch.box(), initialState.before());
        initialState.in(sketch.box()).forEach(batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                census.add(membership.of(batch, slot), batch, slot);
            }
        });
        return census.finish();
    }

    private void add(Kind kind, Particles batch, int slot) {
        counts.merge(kind, 1L, Long::sum);
        if (model.system().hasUnequalMasses()) {
            tallies.merge(kind, new Kind.Census(model.massRatio(batch, slot), 0, 0, 0, 0), Kind.Census::plus);
        }
        String claimed = "";
        for (Members own : members) {
            if (!kind.isIn(own.group)) {
                continue;
            }
            if (!claimed.isEmpty()) {
                throw new BadInputException("Particle " + batch.id[slot] + " is in two bodies, of the groups " + claimed
                        + " and " + own.bodies.group() + ". Leave it out of one.");
            }
            claimed = own.bodies.group();
            own.particles.add(batch, slot);
            own.kinds.add(kind);
        }
    }

    private List<Kind> finish() {
        List<Group> groups = model.population().groups();
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            if (!groups.get(group).ifEmpty().isEmpty()
                    && counts.keySet().stream().noneMatch(kind -> kind.isIn(index))) {
                throw new BadInputException(groups.get(group).ifEmpty());
            }
        }
        members.forEach(own -> own.bodies.survey(
                model, own.particles, (tally, slot) -> tallies.merge(own.kinds.get(slot), tally, Kind.Census::plus)));
        return counts.entrySet().stream()
                .map(kind -> new Kind(
                        kind.getKey().type(),
                        kind.getKey().groups(),
                        kind.getValue(),
                        tallies.getOrDefault(kind.getKey(), Kind.Census.NONE)))
                .toList();
    }
}
