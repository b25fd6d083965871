package akkagjf.engine.simd;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.force.PairTerms;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes one copy of {@link TileLoopTemplate} for each variant, as a hidden class whose variant is a constant. C2 then
 * drops the other variants' branches, and a JVM that has run one pair style is no slower at the next.
 */
final class TileLoops {
    private static final Map<TileLoop.Variant, Class<? extends TileLoop>> COPIES = new ConcurrentHashMap<>();

    private TileLoops() {}

    static TileLoop create(PairTerms terms, ClusterBlocks blocks, TileBuffer buffer) {
        int scaledAxes = terms.boxChanges ? 3 : terms.firstMetric.isCubic() ? 0 : 2;
        try {
            return COPIES.computeIfAbsent(
                            new TileLoop.Variant(terms.form, lookup(terms.types), scaledAxes), TileLoops::copy)
                    .getDeclaredConstructor(PairTerms.class, ClusterBlocks.class, TileBuffer.class)
                    .newInstance(terms, blocks, buffer);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot create the pair kernel", e);
        }
    }

    private static TileLoop.Lookup lookup(int types) {
        return switch (types) {
            case 1 -> TileLoop.Lookup.CONSTANT;
            case 2 -> TileLoop.Lookup.CHOICE;
            default -> types * types <= Lanes.COUNT ? TileLoop.Lookup.PERMUTE : TileLoop.Lookup.GATHER;
        };
    }

    /** Called by each copy as it is initialised. */
    static TileLoop.Variant variantOf(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, TileLoop.Variant.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Class<? extends TileLoop> copy(TileLoop.Variant variant) {
        try (InputStream template = requireNonNull(TileLoops.class.getResourceAsStream("TileLoopTemplate.class"))) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(template.readAllBytes(), variant, true)
                    .lookupClass()
                    .asSubclass(TileLoop.class);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load the pair kernel", e);
        }
    }
}
