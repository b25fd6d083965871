package akkagjf.engine.input.runfile;

import akkagjf.engine.forces.potential.CosineAngle;
import akkagjf.engine.forces.potential.CosineWave;
import akkagjf.engine.forces.potential.HarmonicBond;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Weights;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Reads the blocks of the bonded terms, and the weights of the pairs within molecules. */
final class BondedReader {
    /** For a type whose entry has the style "none". */
    private static final Smooth FLAT = new CosineWave(0, 0, 0, 0);

    private final Section root;
    private final SystemSummary system;
    private final StyleKeys.Context context;
    private final Consumer<String> warnings;

    BondedReader(Section root, SystemSummary system, StyleKeys.Context context, Consumer<String> warnings) {
        this.root = root;
        this.system = system;
        this.context = context;
        this.warnings = warnings;
    }

    Bonded read() {
        Weights pairWeights = weights(root, "pair", system);
        Bonded bonded = new Bonded(
                read(
                        "bond",
                        Plugins.current().bondStyles(),
                        p -> new HarmonicBond(
                                0, 0, p.has("max-length") ? p.positive("max-length") : context.longestDistance())),
                read("angle", Plugins.current().angleStyles(), _ -> new CosineAngle(0)),
                read("dihedral", Plugins.current().dihedralStyles(), _ -> FLAT),
                read("improper", Plugins.current().improperStyles(), _ -> FLAT),
                pairWeights,
                root.section("special").has("coulomb") ? weights(root, "coulomb", system) : pairWeights);
        String needy = !bonded.angles().isEmpty()
                ? "angle"
                : !bonded.dihedrals().isEmpty()
                        ? "dihedral"
                        : bonded.impropers().isEmpty() ? "" : "improper";
        if (bonded.bonds().isEmpty() && !needy.isEmpty()) {
            throw root.section(needy)
                    .error(
                            "style",
                            "needs bonds, which bound the length of its arms. Add harmonic ones with k = 0 if need be.");
        }
        return bonded;
    }

    /** The most bonds between two particles whose forces have a weight. */
    static int depth(Section root, SystemSummary system) {
        return Math.max(
                weights(root, "pair", system).depth(),
                weights(root, "coulomb", system).depth());
    }

    private static Weights weights(Section root, String key, SystemSummary system) {
        Section special = root.section("special");
        if (special.has("pair") && root.section("bond").has("exclude-pairs")) {
            throw special.error("pair", "and bond.exclude-pairs exclude each other. Remove one.");
        }
        double[] values = special.has(key)
                ? special.numbers(key)
                : new double[] {root.section("bond").flag("exclude-pairs", true) ? 0 : 1, 1, 1};
        if (values.length != 3 || Arrays.stream(values).anyMatch(weight -> weight < 0 || weight > 1)) {
            throw special.error(
                    key,
                    "must hold three weights from 0 to 1, for pairs one, two and three bonds apart, as in [0, 0, 0.5].");
        }
        return system.bonds().count() > 0
                ? new Weights(Arrays.stream(values).boxed().toList())
                : Weights.FULL;
    }

    private <T> List<T> read(String kind, List<Style<T>> styles, Function<StyleKeys, T> none) {
        Section block = root.section(kind);
        SystemSummary.Tally tally = system.tally(kind);
        boolean ownStyles = block.sections("coefficients").stream().anyMatch(entry -> entry.has("style"));
        if (tally.count() > 0 && !block.has("style") && !ownStyles) {
            throw block.error(
                    "style",
                    "is missing, and the system has " + tally.count() + " " + kind + "s. Add it, or set it to none.");
        } else if (!ownStyles && (!root.has(kind) || Styles.of(block, styles).isEmpty())) {
            return List.of();
        } else if (tally.count() == 0) {
            warnings.accept(root.where(kind) + " is not used, since the system has no " + kind + "s.");
            return List.of();
        }
        Styles.warnOfUnused(block, styles, warnings);
        Map<Long, Section> entries = new HashMap<>();
        for (Section entry : block.sections("coefficients")) {
            if (entries.put(entry.whole("type", 1, tally.types()), entry) != null) {
                throw entry.error("type", "comes twice. Remove one entry.");
            }
        }
        return LongStream.rangeClosed(1, tally.types())
                .mapToObj(type -> new StyleKeys(
                        context, block, Optional.ofNullable(entries.get(type)), Map.of(), kind + " type " + type))
                .map(parameters -> Styles.of(parameters.source("style"), styles)
                        .map(style -> style.make().apply(parameters))
                        .orElseGet(() -> none.apply(parameters)))
                .toList();
    }
}
