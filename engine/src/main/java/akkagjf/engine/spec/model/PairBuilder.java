package akkagjf.engine.spec.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.potential.Overlay;
import akkagjf.engine.spec.stage.PotentialSpec;
import akkagjf.engine.spec.styles.MixingRule;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spec.styles.Recent;
import akkagjf.engine.spec.styles.StyleKeys;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Shifted;
import akkagjf.engine.spi.potential.Style;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Makes the {@code pair} block into a potential for every pair of types. */
final class PairBuilder {
    /** A cutoff must span this many ticks, or distances would have under 17 bits. */
    private static final double LEAST_TICKS = 1 << 17;

    /** With more types than this, a reading is worth keeping. */
    private static final int FEW_TYPES = 32;

    private static final Recent<List<Object>, Map.Entry<PairMatrix, List<String>>> RECENT = new Recent<>();

    private final PotentialSpec spec;
    private final Places block;
    private final StyleKeys.Source common;
    private final SystemSummary system;
    private final StyleKeys.Context context;
    private final Map<List<Integer>, StyleKeys.Source> entries = new HashMap<>();
    private final int types;
    private final Map<Integer, Optional<Style<PairPotential>>> likeStyles = new HashMap<>();

    /** An addend need not say anything of the pairs that it leaves alone. */
    private final boolean isAddend;

    PairBuilder(PotentialSpec spec, Places block, SystemSummary system, StyleKeys.Context context) {
        this(spec, block, system, context, false);
    }

    private PairBuilder(
            PotentialSpec spec, Places block, SystemSummary system, StyleKeys.Context context, boolean isAddend) {
        this.isAddend = isAddend;
        this.spec = spec;
        this.block = block;
        common = new StyleKeys.Source(spec.common(), block);
        this.system = system;
        this.context = context;
        types = system.types().size();
    }

    /** The block's own potentials, plus those that it lists. */
    PairMatrix read(Consumer<String> warnings) {
        if (types <= FEW_TYPES) {
            return readSum(warnings);
        }
        Map.Entry<PairMatrix, List<String>> read =
                RECENT.get(List.of(spec, system.types(), system.spheres(), context, Plugins.current()), () -> {
                    List<String> said = new ArrayList<>();
                    return Map.entry(readSum(said::add), said);
                });
        read.getValue().forEach(warnings);
        return read.getKey();
    }

    private PairMatrix readSum(Consumer<String> warnings) {
        PairMatrix sum = readOwn(warnings);
        for (int nth = 0; nth < spec.plus().size(); nth++) {
            sum = Overlay.of(
                    sum,
                    new PairBuilder(spec.plus().get(nth), block.in("plus." + nth), system, context, true)
                            .readOwn(warnings));
        }
        return sum;
    }

    private PairMatrix readOwn(Consumer<String> warnings) {
        if (!spec.hasOwnStyles()
                && Styles.of(common, Plugins.current().pairStyles()).isEmpty()) {
            return PairMatrix.NONE;
        }
        List<StyleKeys.Source> given = StyleKeys.Source.entriesOf(spec, block);
        Styles.warnOfUnused(common, given, Plugins.current().pairStyles(), warnings);
        given.forEach(this::addEntry);
        if (spec.mixing().isPresent()
                && IntStream.range(0, types)
                        .noneMatch(
                                type -> styleOf(type, type).filter(Style::mixes).isPresent())) {
            throw block.error(
                    "mixing",
                    "works with the styles " + String.join(", ", Styles.mixing())
                            + ". Give each pair of types its coefficients.");
        }
        Map<Object, PairPotential> made = new HashMap<>();
        List<PairPotential> all = new ArrayList<>();
        for (int pair = 0; pair < types * types; pair++) {
            int first = pair / types;
            int second = pair % types;
            if (second < first) {
                all.add(all.get(second * types + first));
                continue;
            }
            Optional<Style<PairPotential>> style = styleOf(first, second);
            StyleKeys parameters = parameters(
                    first,
                    second,
                    style.map(own -> scaled(own, first, second, mix(own, first, second)))
                            .orElse(Map.of()));
            Object likeness = entries.containsKey(List.of(first, second)) ? List.of(first, second) : parameters.mixed();
            all.add(made.computeIfAbsent(
                    likeness,
                    _ -> style.map(own -> checked(parameters
                                    .source("shift")
                                    .keys()
                                    .shift()
                                    .orElse(Shifted.Shift.NONE)
                                    .applyTo(own.make().apply(parameters))))
                            .orElseGet(PairMatrix::noForce)));
        }
        PairMatrix table = new PairMatrix(types, all);
        return table.cutoff() > 0 ? table : PairMatrix.NONE;
    }

    /** Where lengths go by the diameters, those of the smallest spheres. */
    private Map<String, Double> scaled(Style<PairPotential> style, int first, int second, Map<String, Double> mixed) {
        if (!spec.diameters().orElse(false)) {
            return mixed;
        }
        if (!style.parameters().contains("sigma")
                || style.parameters().contains("delta")
                || !spec.plus().isEmpty()
                || spec.tail().orElse(false)) {
            throw block.error(
                    "diameters",
                    "needs a style whose lengths are sigma and its cutoff, such as lj, wca or mie, without tail and plus. Change those, or remove it.");
        }
        StyleKeys given = parameters(first, second, mixed);
        Map<String, Double> scaled = new HashMap<>(mixed);
        scaled.put("sigma", spheres().smallest() * (given.has("sigma") ? given.nonNegative("sigma") : 1));
        if (style.parameters().contains("cutoff")) {
            scaled.put("cutoff", spheres().smallest() * given.cutoff());
        }
        return scaled;
    }

    private SystemSummary.Spheres spheres() {
        return system.spheres()
                .filter(spheres -> spheres.smallest() > 0)
                .orElseThrow(
                        () -> block.error(
                                "diameters",
                                "needs a diameter above zero for every particle. Give each type one, with types.NAME.diameter."));
    }

    /** Lets what has been read grow with the diameters, if the block says so. */
    PairMatrix sized(PairMatrix read) {
        if (!spec.diameters().orElse(false)
                || read.isEmpty()
                || spheres().largest() == spheres().smallest()) {
            return read;
        }
        PairMatrix sized = read.sized(spheres().smallest(), spheres().largest());
        checked(new LennardJones(0, sized.cutoff(), sized.cutoff()));
        return sized;
    }

    private Optional<Style<PairPotential>> styleOf(int first, int second) {
        StyleKeys.Source source = parameters(first, second, Map.of()).source("style");
        return isAddend && !source.keys().has("style")
                ? Optional.empty()
                : Styles.of(source, Plugins.current().pairStyles());
    }

    private Optional<Style<PairPotential>> likeStyle(int type) {
        return likeStyles.computeIfAbsent(type, _ -> styleOf(type, type));
    }

    /** A tail correction: a sum over the pairs of types, or zero if the run asks for none. */
    double tail(PairMatrix pairs, List<Long> counts, ToDoubleFunction<LennardJones> perPair) {
        double sum = 0;
        boolean wanted = !pairs.isEmpty() && spec.tail().orElse(false);
        for (int pair = 0; pair < pairs.potentials().size() && wanted; pair++) {
            if (!(pairs.potentials().get(pair) instanceof LennardJones plain)) {
                throw block.error(
                        "tail",
                        "needs style = lj with shift = none for every pair of types, and nothing added to it. Change those, or set it to false.");
            } else if (!IntStream.range(0, 3).allMatch(context.box()::isPeriodic)) {
                throw block.error(
                        "tail", "is for a uniform fluid in a periodic box of three dimensions. Set it to false.");
            }
            sum += perPair.applyAsDouble(plain) * counts.get(pair / pairs.types()) * counts.get(pair % pairs.types());
        }
        return sum / context.box().volume();
    }

    private void addEntry(StyleKeys.Source entry) {
        List<Integer> pair = entry.at().required("types", entry.keys().types()).stream()
                .map(name -> entry.at().checked(() -> SystemSummary.typeNamed("types", name, system.types())))
                .sorted()
                .toList();
        if (pair.size() != 2 || entries.put(pair, entry) != null) {
            throw entry.at().error("types", "must name two types, as in [A, B], and no pair may come twice.");
        }
    }

    private StyleKeys parameters(int first, int second, Map<String, Double> mixed) {
        String owner = "the types " + system.types().get(first) + " and "
                + system.types().get(second);
        return new StyleKeys(context, common, Optional.ofNullable(entries.get(List.of(first, second))), mixed, owner);
    }

    /** Without a rule, a value in the block itself serves all unlike pairs, and any other mixes geometrically. */
    private Map<String, Double> mix(Style<PairPotential> style, int first, int second) {
        Map<String, Double> mixed = new HashMap<>();
        MixingRule rule = MixingRule.named(spec.mixing().orElse(""));
        StyleKeys given = parameters(first, second, Map.of());
        for (String key : style.parameters()) {
            boolean applies = first != second
                    && style.mixes()
                    && !key.equals("kappa")
                    && !given.isOwn(key)
                    && likeStyle(first).equals(Optional.of(style))
                    && likeStyle(second).equals(Optional.of(style));
            if (applies && (spec.mixing().isPresent() || !spec.common().has(key))) {
                double a = like(first, key);
                double b = like(second, key);
                mixed.put(key, rule.mix(key, a, b));
                if (a != b && key.equals("a") && Math.min(a, b) < 0) {
                    throw block.error(
                            key,
                            "cannot be mixed from the values " + a + " and " + b
                                    + " of two types, as one is negative. Give each pair of types its own, in pair.coefficients or in the data file's PairIJ Coeffs.");
                }
            }
        }
        return mixed;
    }

    private double like(int type, String key) {
        StyleKeys own = parameters(type, type, Map.of());
        return key.equals("a") || key.equals("lambda") || key.equals("delta") ? own.any(key) : own.nonNegative(key);
    }

    private PairPotential checked(PairPotential potential) {
        double cutoff = potential.cutoff();
        if (cutoff == 0) {
            return potential;
        }
        Box box = context.box();
        for (int axis = 0; axis < box.dimension(); axis++) {
            String side = "the box is " + Words.number(box.length(axis)) + " long in " + Box.AXES.charAt(axis);
            if (box.isPeriodic(axis) && box.length(axis) < 2 * cutoff * (1 - 1e-12)) {
                throw block.error(
                        "cutoff",
                        "is " + Words.number(cutoff) + ", and " + side + ", under two cutoffs ("
                                + Words.number(2 * cutoff)
                                + "). Enlarge the box, with system.replicate for one, or shorten the cutoff."
                                + (axis == 2 && box.length(2) < cutoff
                                        ? " If the system is flat, set dimension = 2."
                                        : ""));
            } else if (cutoff < LEAST_TICKS * box.tick(axis)) {
                throw block.error(
                        "cutoff",
                        "is " + Words.number(cutoff) + ", and " + side
                                + ", over the limit of 32768 cutoffs. Shrink the box, or check the units.");
            }
        }
        if (!(Math.abs(potential.virial(cutoff * cutoff)) < Numbers.LARGEST)) {
            throw block.error(
                    "style",
                    "gives a force beyond 1e30, or none at all, even at the cutoff. Check its parameters and their units.");
        }
        return potential;
    }
}
