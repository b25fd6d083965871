package akkagjf.engine.input;

import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.potential.AnglePotential;
import akkagjf.engine.potential.BondPotential;
import akkagjf.engine.potential.Bonded;
import akkagjf.engine.potential.CosineAngle;
import akkagjf.engine.potential.Fene;
import akkagjf.engine.potential.HarmonicAngle;
import akkagjf.engine.potential.HarmonicBond;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** The bond and angle styles, and the reader of their blocks. */
final class BondedStyles {
    static final List<Style<BondPotential>> BONDS = List.of(
            new Style<>("fene", List.of("k", "r0", "epsilon", "sigma"), BondedStyles::fene),
            new Style<>("harmonic", List.of("k", "r0", "max-length"), BondedStyles::harmonic));

    static final List<Style<AnglePotential>> ANGLES = List.of(
            new Style<>(
                    "harmonic",
                    List.of("k", "theta0"),
                    p -> new HarmonicAngle(p.nonNegative("k"), Math.toRadians(p.nonNegative("theta0")))),
            new Style<>("cosine", List.of("k"), p -> new CosineAngle(p.any("k"))));

    private BondedStyles() {}

    static Bonded read(Section root, Inventory inventory, Parameters.Context context, Consumer<String> warnings) {
        Bonded bonded = new Bonded(
                read(root, "bond", BONDS, inventory.bonds(), context, warnings),
                read(root, "angle", ANGLES, inventory.angles(), context, warnings),
                inventory.bonds().count() > 0 && root.section("bond").flag("exclude-pairs", true));
        if (bonded.bonds().isEmpty() && !bonded.angles().isEmpty()) {
            throw root.section("angle")
                    .error(
                            "style",
                            "needs bonds, which bound the length of an angle's arms. Add harmonic ones with k = 0 if need be.");
        }
        return bonded;
    }

    private static <T> List<T> read(
            Section root,
            String kind,
            List<Style<T>> styles,
            Inventory.Tally tally,
            Parameters.Context context,
            Consumer<String> warnings) {
        Section block = root.section(kind);
        if (tally.count() > 0 && !block.has("style")) {
            throw block.error(
                    "style",
                    "is missing, and the system has " + tally.count() + " " + kind + "s. Add it, or set it to none.");
        }
        Optional<Style<T>> chosen = root.has(kind) ? Style.of(block, styles) : Optional.empty();
        if (chosen.isEmpty()) {
            return List.of();
        } else if (tally.count() == 0) {
            warnings.accept(root.where(kind) + " is not used, since the system has no " + kind + "s.");
            return List.of();
        }
        chosen.get().warnOfUnused(block, styles, warnings);
        Map<Long, Section> entries = new HashMap<>();
        for (Section entry : block.sections("coefficients")) {
            if (entries.put(entry.whole("type", 1, tally.types()), entry) != null) {
                throw entry.error("type", "comes twice. Remove one entry.");
            }
        }
        return LongStream.rangeClosed(1, tally.types())
                .mapToObj(type -> new Parameters(
                        context, block, Optional.ofNullable(entries.get(type)), Map.of(), kind + " type " + type))
                .map(chosen.get().make())
                .toList();
    }

    private static BondPotential fene(Parameters p) {
        return new Fene(p.nonNegative("k"), withinBox(p, "r0"), p.nonNegative("epsilon"), p.nonNegative("sigma"));
    }

    /** By default a bond may reach twice its rest length and eight thermal standard deviations more. */
    private static BondPotential harmonic(Parameters p) {
        double k = p.nonNegative("k");
        double r0 = p.nonNegative("r0");
        double kT = Math.max(p.context.kT(), p.context.units().everydayEnergy());
        double usual = Math.min(2 * r0 + 8 * Math.sqrt(kT / (2 * k)), p.context.longestDistance());
        return new HarmonicBond(k, r0, p.has("max-length") ? withinBox(p, "max-length") : usual);
    }

    private static double withinBox(Parameters p, String key) {
        if (p.positive(key) > p.context.longestDistance()) {
            throw p.source(key)
                    .error(
                            key,
                            "is over half the box's shortest side. Enlarge the box, with system.replicate for one.");
        }
        return p.positive(key);
    }
}
