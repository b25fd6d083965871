package akkagjf.engine.spec.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.forces.potential.CosineAngle;
import akkagjf.engine.forces.potential.CosineWave;
import akkagjf.engine.forces.potential.HarmonicBond;
import akkagjf.engine.spec.stage.PotentialSpec;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spec.styles.StyleKeys;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Weights;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Makes the potentials of the bonded terms, and the weights of the pairs within molecules. */
final class BondedBuilder {
    /** For a type whose entry has the style "none". */
    private static final Smooth FLAT = new CosineWave(0, 0, 0, 0);

    private final StageBlocks blocks;
    private final Places root;
    private final SystemSummary system;
    private final StyleKeys.Context context;
    private final Consumer<String> warnings;

    BondedBuilder(StageSpec stage, SystemSummary system, StyleKeys.Context context, Consumer<String> warnings) {
        blocks = stage.blocks();
        root = stage.places();
        this.system = system;
        this.context = context;
        this.warnings = warnings;
    }

    Bonded read() {
        List<Weights> weights = blocks.special()
                .weights(blocks.bond().flatMap(PotentialSpec::excludePairs), system, root.in("special"));
        Bonded bonded = new Bonded(
                read(
                        "bond",
                        Plugins.current().bondStyles(),
                        p -> new HarmonicBond(
                                0, 0, p.has("max-length") ? p.positive("max-length") : context.longestDistance())),
                read("angle", Plugins.current().angleStyles(), _ -> new CosineAngle(0)),
                read("dihedral", Plugins.current().dihedralStyles(), _ -> FLAT),
                read("improper", Plugins.current().improperStyles(), _ -> FLAT),
                weights.getFirst(),
                weights.getLast());
        String needy = !bonded.angles().isEmpty()
                ? "angle"
                : !bonded.dihedrals().isEmpty()
                        ? "dihedral"
                        : bonded.impropers().isEmpty() ? "" : "improper";
        if (bonded.bonds().isEmpty() && !needy.isEmpty()) {
            throw root.in(needy)
                    .error(
                            "style",
                            "needs bonds, which bound the length of its arms. Add harmonic ones with k = 0 if need be.");
        }
        return bonded;
    }

    private <T> List<T> read(String kind, List<Style<T>> styles, Function<StyleKeys, T> none) {
        Places at = root.in(kind);
        SystemSummary.Tally tally = system.tally(kind);
        Optional<PotentialSpec> given = blocks.bonded(kind);
        if (tally.count() > 0
                && given.filter(own -> own.common().has("style") || own.hasOwnStyles())
                        .isEmpty()) {
            throw at.error(
                    "style",
                    "is missing, and the system has " + tally.count() + " " + kind + "s. Add it, or set it to none.");
        } else if (given.isEmpty()) {
            return List.of();
        }
        StyleKeys.Source block = new StyleKeys.Source(given.get().common(), at);
        if (!given.get().hasOwnStyles() && Styles.of(block, styles).isEmpty()) {
            return List.of();
        } else if (tally.count() == 0) {
            warnings.accept(root.where(kind) + " is not used, since the system has no " + kind + "s.");
            return List.of();
        }
        List<StyleKeys.Source> own = StyleKeys.Source.entriesOf(given.get(), at);
        Styles.warnOfUnused(block, own, styles, warnings);
        Map<Long, StyleKeys.Source> entries = new HashMap<>();
        for (StyleKeys.Source entry : own) {
            double type = entry.number("type");
            if (type != Math.rint(type) || type < 1 || type > tally.types()) {
                throw entry.at()
                        .error(
                                "type",
                                "must be a whole number from 1 to " + tally.types() + ", not " + Words.number(type)
                                        + ".");
            } else if (entries.put((long) type, entry) != null) {
                throw entry.at().error("type", "comes twice. Remove one entry.");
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
