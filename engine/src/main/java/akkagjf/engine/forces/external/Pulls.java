package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads the constant forces and the tethers of groups. */
public final class Pulls {
    public static final Feature FEATURE =
            new Feature(Feature.under("groups.*", List.of("force", "total-force", "tether")), List.of(), Pulls::read);

    private Pulls() {}

    private static List<Component> read(Section root, Model model) {
        List<Component> pulls = new ArrayList<>();
        for (Group group : model.population().groups()) {
            Section block = root.section("groups").section(group.name());
            BitSet kinds = model.population().members(group.name());
            if (block.has("force") || block.has("tether")) {
                pulls.add(External.read(block, "tether " + group.name(), kinds, model.schedule()));
            }
            if (block.has("total-force")) {
                double[] total = block.vector("total-force");
                // Shared out by mass, it accelerates the centre and nothing else.
                kinds.stream()
                        .forEach(kind -> pulls.add(new External(
                                0,
                                Arrays.stream(total)
                                        .map(component -> component * model.mass(kind) / model.mass(kinds))
                                        .toArray(),
                                Optional.empty(),
                                model.population().kindsWhere(other -> other == kind))));
            }
        }
        return pulls;
    }
}
