package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads the constant forces and the tethers of groups. */
public final class Pulls {
    /** The keys of a group that pull on it. */
    public record Spec(
            @Key(value = "Those of the block external, for the group alone", inline = true)
            External.Spec own,

            @Key("A constant force on the group's centre of mass, shared out by mass")
            Optional<double[]> totalForce) {}

    public static final Feature<Spec> FEATURE = Feature.of("groups.*", Spec.class, Pulls::of);

    private static List<External> of(Spec spec, String group, Model model) {
        List<External> pulls = new ArrayList<>();
        BitSet kinds = model.population().members(group);
        if (spec.own.force().isPresent() || spec.own.tether().isPresent()) {
            pulls.add(External.of(spec.own, "tether " + group, kinds, model.schedule()));
        }
        // Shared out by mass, it accelerates the centre and nothing else.
        spec.totalForce.ifPresent(total -> kinds.stream()
                .forEach(kind -> pulls.add(new External(
                        0,
                        Arrays.stream(total)
                                .map(component -> component * model.mass(kind) / model.mass(kinds))
                                .toArray(),
                        Optional.empty(),
                        model.population().kindsWhere(other -> other == kind),
                        true))));
        return pulls;
    }

    private Pulls() {}
}
