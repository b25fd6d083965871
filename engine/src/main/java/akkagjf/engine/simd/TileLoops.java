package akkagjf.engine.simd;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.force.PairTerms;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes one copy of {@link TileLoopTemplate} for each variant, as a hidden class whose variant is a constant. C2 then
 * drops the other variants' branches, and a JVM that has run one pair style is no slower at the next.
 */
final class TileLoops {
    private static final Map<TileLoop.Variant, TileLoop> COPIES = new ConcurrentHashMap<>();

    private TileLoops() {}

    static TileLoop of(PairTerms terms) {
        TileLoop.Lookup lookup = terms.types == 1
                ? TileLoop.Lookup.CONSTANT
                : terms.types * terms.types <= Lanes.COUNT ? TileLoop.Lookup.PERMUTE : TileLoop.Lookup.GATHER;
        boolean cubic = terms.aspectY == 1 && terms.aspectZ == 1;
        return COPIES.computeIfAbsent(new TileLoop.Variant(terms.form, lookup, cubic), TileLoops::copy);
    }

    /** Called by each copy as it is initialised. */
    static TileLoop.Variant variantOf(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, java.lang.constant.ConstantDescs.DEFAULT_NAME, TileLoop.Variant.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static TileLoop copy(TileLoop.Variant variant) {
        try (InputStream template = requireNonNull(TileLoops.class.getResourceAsStream("TileLoopTemplate.class"))) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(template.readAllBytes(), variant, true)
                    .lookupClass()
                    .asSubclass(TileLoop.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load the pair kernel", e);
        }
    }
}
