package akkagjf.engine.forces.external;

import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.geometry.Surface;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Units;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code walls} block. */
public final class Walls {
    private static final List<String> PARAMETERS = List.of("epsilon", "sigma", "cutoff");

    public static final Feature FEATURE = new Feature(
            Feature.under(
                    "walls.*",
                    Stream.of(Solids.SURFACE_KEYS, List.of("style", "group"), PARAMETERS)
                            .flatMap(List::stream)
                            .toList()),
            List.of(),
            Walls::read);

    private Walls() {}

    private static List<Component> read(Section root, Model model) {
        Section walls = root.section("walls");
        return walls.names().stream()
                .map(name -> read(root, walls, name, model))
                .toList();
    }

    private static Component read(Section root, Section walls, String name, Model model) {
        Section block = walls.section(name);
        Surface surface = Solids.surface(block, model.system().beforeGrowth(model.box()));
        Population population = model.population();
        BitSet members = population.members(block, "group");
        // A particle that cannot move across a wall may lie behind it.
        BitSet free = population.kindsWhere(kind -> members.get(kind)
                && IntStream.range(0, 3)
                        .anyMatch(axis -> surface.variesAlong(axis)
                                && population.motions().get(kind).isFree(axis)));
        BitSet still = population.kindsWhere(kind -> !free.get(kind)
                && IntStream.range(0, 3)
                        .noneMatch(axis -> surface.variesAlong(axis)
                                && population.motions().get(kind).velocity()[axis] != 0));
        String style = block.choice("style", List.of("reflect", "lj126", "lj93", "harmonic", "cubic"), word -> word);
        List<String> own = style.equals("reflect")
                ? List.of()
                : style.matches("harmonic|cubic") ? List.of("epsilon", "cutoff") : PARAMETERS;
        PARAMETERS.stream()
                .filter(key -> block.has(key) && !own.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw block.error(key, "is not used by the style " + style + ". Remove it.");
                });
        Optional<WallPotential> potential =
                own.isEmpty() ? Optional.empty() : Optional.of(potential(block, style, model.units()));
        surface.obstacle(model.box(), potential.map(WallPotential::cutoff).orElse(0.0))
                .ifPresent(reason -> {
                    throw walls.error(name, reason);
                });
        for (BoxChange change : model.components(BoxChange.class)) {
            if (IntStream.range(0, 3).anyMatch(axis -> surface.variesAlong(axis) && change.changes(axis))) {
                throw walls.error(
                        name,
                        "keeps its size while " + (root.has("deform") ? "deform" : "the barostat")
                                + " scales the positions across it. Change the box just along the wall.");
            }
        }
        return potential
                .<Component>map(each -> new SoftWall(name, surface, each, members, still))
                .orElse(new ReflectingWall(name, surface, free));
    }

    private static WallPotential potential(Section block, String style, Units units) {
        ToDoubleFunction<String> oneInLj = key -> block.has(key) || units != Units.LJ ? block.nonNegative(key) : 1;
        if (style.matches("harmonic|cubic")) {
            double range = block.has("cutoff") ? block.nonNegative("cutoff") : 0;
            return WallPotential.of(style, block.nonNegative("epsilon"), 0, range);
        }
        double epsilon = oneInLj.applyAsDouble("epsilon");
        double sigma = oneInLj.applyAsDouble("sigma");
        boolean steep = style.equals("lj126");
        double cutoff =
                block.has("cutoff") ? block.positive("cutoff") : sigma * StrictMath.pow(steep ? 2 : 0.4, 1.0 / 6);
        return WallPotential.of(style, epsilon, sigma, cutoff);
    }
}
