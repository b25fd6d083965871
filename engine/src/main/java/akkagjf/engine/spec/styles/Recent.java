package akkagjf.engine.spec.styles;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The last result of a dear reading, for as long as there is memory to spare. The dry run, the coordinator, the cells, the
 * output and the report each make a model of the same keys, which with hundreds of types have tens of thousands of entries.
 */
public final class Recent<K, V> {
    private volatile SoftReference<Map.@Nullable Entry<K, V>> last = new SoftReference<>(null);

    public V get(K key, Supplier<V> read) {
        Map.Entry<K, V> known = last.get();
        if (known == null || !known.getKey().equals(key)) {
            known = Map.entry(key, read.get());
            last = new SoftReference<>(known);
        }
        return known.getValue();
    }
}
