package akkagjf.engine.forces.external;

import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.geometry.Surface;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Units;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the {@code walls} block. */
public final class Walls {
    /** One of the named blocks in {@code walls}. */
    public record Spec(
            @Key(value = "Those of a surface", inline = true)
            Solids.SurfaceSpec surface,

            @Key(
                    value = "One of the styles above",
                    words = {"reflect", "lj126", "lj93", "harmonic", "cubic"})
            String style,

            @Key(value = "The group that it acts on", usual = "all")
            Optional<String> group,

            @Key(
                    value = "ε, for every style but `reflect`",
                    usual = "1 for `lj126` and `lj93` in `lj` units",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> epsilon,

            @Key(value = "σ, for `lj126` and `lj93`", usual = "1 in `lj` units", sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> sigma,

            @Key(value = "The distance up to which it acts", usual = "as in the table above")
            Optional<Double> cutoff) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("walls.*", Spec.class, (spec, name, model) -> List.of(of(spec, name, model)));

    private static Component of(Spec spec, String name, Model model) {
        Surface surface = Solids.surface(spec.surface, model.system().beforeGrowth(model.box()));
        Population population = model.population();
        BitSet members = population.members("group", spec.group);
        // A particle that cannot move across a wall may lie behind it.
        BitSet free = population.kindsWhere(kind -> members.get(kind)
                && IntStream.range(0, 3)
                        .anyMatch(axis -> surface.variesAlong(axis)
                                && population.motions().get(kind).isFree(axis)));
        BitSet still = population.kindsWhere(kind -> !free.get(kind)
                && IntStream.range(0, 3)
                        .noneMatch(axis -> surface.variesAlong(axis)
                                && population.motions().get(kind).velocity()[axis] != 0));
        Optional<WallPotential> potential = potential(spec, model.units());
        if (potential.isEmpty() && free.intersects(model.inBodies())) {
            throw new KeyException(
                    "style",
                    "is reflect, which cannot turn a rigid body or a constrained molecule back. Use lj126, lj93 or harmonic for those.");
        }
        surface.obstacle(model.box(), potential.map(WallPotential::cutoff).orElse(0.0))
                .ifPresent(reason -> {
                    throw new KeyException("", reason);
                });
        for (BoxChange change : model.components(BoxChange.class)) {
            if (IntStream.range(0, 3).anyMatch(axis -> surface.variesAlong(axis) && change.changes(axis))) {
                throw new KeyException(
                        "",
                        "keeps its size while " + (change instanceof Controller ? "the barostat" : "deform")
                                + " scales the positions across it. Change the box just along the wall.");
            }
        }
        return potential
                .<Component>map(each -> new SoftWall(name, surface, each, members, still))
                .orElse(new ReflectingWall(name, surface, free));
    }

    /** A mirror has none. */
    private static Optional<WallPotential> potential(Spec spec, Units units) {
        String style = spec.style;
        KeyException.unused("sigma", spec.sigma.filter(_ -> !style.startsWith("lj")), style);
        if (style.equals("reflect")) {
            KeyException.unused("epsilon", spec.epsilon, style);
            KeyException.unused("cutoff", spec.cutoff, style);
            return Optional.empty();
        } else if (spec.cutoff
                .filter(cutoff -> cutoff < 0 || (cutoff == 0 && style.startsWith("lj")))
                .isPresent()) {
            throw new KeyException("cutoff", "is too small for the style " + style + ". Set it above zero.");
        } else if (!style.startsWith("lj")) {
            return Optional.of(WallPotential.of(
                    style, KeyException.required("epsilon", spec.epsilon), 0, spec.cutoff.orElse(0.0)));
        }
        Optional<Double> oneInLj = Optional.of(1.0).filter(_ -> units == Units.LJ);
        double epsilon = KeyException.required("epsilon", spec.epsilon.or(() -> oneInLj));
        double sigma = KeyException.required("sigma", spec.sigma.or(() -> oneInLj));
        return Optional.of(WallPotential.of(
                style,
                epsilon,
                sigma,
                spec.cutoff.orElse(sigma * StrictMath.pow(style.equals("lj126") ? 2 : 0.4, 1.0 / 6))));
    }

    private Walls() {}
}
