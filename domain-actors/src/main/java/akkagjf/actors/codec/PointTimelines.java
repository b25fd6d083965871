package akkagjf.actors.codec;

import akkagjf.actors.worker.PointTimeline;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.spec.model.Stages;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.proto.Protocol;
import akkagjf.proto.Spec;
import com.google.protobuf.ByteString;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;

/** The settings that replicas swap, to and from protobuf. They come round again and again, so a node keeps what it has made of the latest. */
final class PointTimelines {
    private static final int KEPT = 1024;

    private final SequencedMap<String, SoftReference<ByteString>> written = new LinkedHashMap<>();
    private final SequencedMap<String, SoftReference<PointTimeline>> read = new LinkedHashMap<>();

    Protocol.PointTimeline encode(PointTimeline settings) {
        return Protocol.PointTimeline.newBuilder()
                .setKey(settings.key())
                .setSpec(cached(
                        written,
                        settings.key(),
                        () -> SpecCodec.encode(settings.spec().get()).toByteString()))
                .build();
    }

    /** The description is read when a cell asks for it, and not on the gateway's thread. */
    PointTimeline decode(Protocol.PointTimeline message) {
        return cached(read, message.getKey(), () -> {
            byte[] bytes = message.getSpec().toByteArray();
            Supplier<SimulationSpec> spec =
                    () -> SpecCodec.decode(Uncheck.get(() -> Spec.SimulationSpec.parseFrom(bytes)));
            Map<String, Timeline> made = new ConcurrentHashMap<>();
            String key = message.getKey();
            return new PointTimeline(key, spec, () -> made.computeIfAbsent(key, _ -> new Stages(spec.get(), _ -> {})));
        });
    }

    private synchronized <V> V cached(SequencedMap<String, SoftReference<V>> cache, String key, Supplier<V> make) {
        SoftReference<V> known = cache.remove(key);
        V value = Objects.requireNonNullElseGet(known == null ? null : known.get(), make);
        cache.put(key, new SoftReference<>(value));
        if (cache.size() > KEPT) {
            cache.pollFirstEntry();
        }
        return value;
    }
}
