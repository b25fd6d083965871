package akkagjf.engine.kernel.vector;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.LennardJonesForm;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Chooses the {@link TileLoop} for a run. Each variant of {@link FusedLennardJones} is a hidden copy of that class, in which
 * the variant is a constant. C2 then drops the others' branches, and a JVM that has run one is no slower at the next.
 */
final class TileLoops {
    /** @param scaled whether any factor of the metric can differ from 1 */
    record Variant(boolean mixture, boolean scaled) {}

    private static final Map<Variant, Class<? extends TileLoop>> COPIES = new ConcurrentHashMap<>();

    private TileLoops() {}

    static boolean isFused(PairTerms terms) {
        return terms.form instanceof LennardJonesForm
                && terms.types <= 2
                && !terms.split
                && !terms.potentials.isSized()
                && !ClusterBlocks.UNPAIRED;
    }

    static TileLoop create(PairTerms terms, ClusterBlocks quanta, ClusterBlocks remainders) {
        if (!isFused(terms)) {
            return new TilePasses(terms, quanta, remainders);
        }
        Variant variant = new Variant(terms.types > 1, terms.boxChanges || !terms.firstMetric.isCubic());
        try {
            return COPIES.computeIfAbsent(variant, TileLoops::copy)
                    .getDeclaredConstructor(PairTerms.class, ClusterBlocks.class)
                    .newInstance(terms, quanta);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot create the pair kernel", e);
        }
    }

    /** Called by each copy as it is initialised. */
    static Variant variantOf(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Variant.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Class<? extends TileLoop> copy(Variant variant) {
        try (InputStream template = requireNonNull(TileLoops.class.getResourceAsStream("FusedLennardJones.class"))) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(template.readAllBytes(), variant, true)
                    .lookupClass()
                    .asSubclass(TileLoop.class);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load the pair kernel", e);
        }
    }
}
