package akkagjf.engine.input.runfile;

import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.spi.model.Model;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.jspecify.annotations.Nullable;

/** Tells whether two specs differ just in that one spells out what the other leaves to a default, or in their spelling. */
final class Defaults {
    /** The keys that the models do not show, and what they are if they are absent. */
    private static final Config OF_THE_START = ConfigFactory.parseString(
            "system { frame = -1, replicate = [1, 1, 1] }, script { as-langevin = false, overrides { seed = 1, thermostat { velocity = A, method = I },"
                    + " output { checkpoint-every = 10000, checkpoint-seconds = 300 } } }");

    private final Set<List<Integer>> compared = new HashSet<>();

    private Defaults() {}

    /** Whether the keys in which they differ mean nothing: without them the other would give the same models. */
    static boolean explain(List<String> keys, RunSpec one, RunSpec other) {
        Config first = StageOverrides.addressable(one.settings());
        Config second = StageOverrides.addressable(other.settings());
        for (String key : keys) {
            // The models of a few steps would not show a change in the middle of a ramp.
            boolean hidden =
                    key.matches("(system\\.(?!boundary)|script\\.).*") || key.matches(".*\\.(values|deform\\..)");
            if (hidden
                    && !(OF_THE_START.hasPath(key)
                            && first.withFallback(OF_THE_START)
                                    .getValue(key)
                                    .equals(second.withFallback(OF_THE_START).getValue(key)))) {
                return false;
            }
        }
        Config alike = other.settings();
        for (String key :
                one.differences(other).filter(key -> !keys.contains(key)).toList()) {
            alike = Resumption.applied(
                            alike,
                            List.of(key + " = "
                                    + (first.hasPath(key)
                                            ? first.getValue(key).render(ConfigRenderOptions.concise())
                                            : "null")))
                    .config();
        }
        return new Defaults()
                .areAlike(
                        models(one),
                        models(new RunSpec(StageOverrides.apply(alike), other.system(), other.startDigest())));
    }

    /** Each stage's at its first and its last step. */
    private static List<Model> models(RunSpec spec) {
        Timeline timeline = spec.timeline(_ -> {});
        return timeline.outline().stream()
                .flatMap(first -> Stream.of(
                        first, timeline.at(first.state(), first.schedule().lastStep())))
                .toList();
    }

    /** Models hold arrays and functions, which have no equality of their own, so this goes through their fields. */
    private boolean areAlike(@Nullable Object one, @Nullable Object other) {
        if (one == null || other == null || one.equals(other)) {
            return Objects.equals(one, other);
        } else if (one instanceof List<?> first && other instanceof List<?> second) {
            return first.size() == second.size()
                    && IntStream.range(0, first.size()).allMatch(nth -> areAlike(first.get(nth), second.get(nth)));
        } else if (one instanceof Optional<?> first && other instanceof Optional<?> second) {
            return areAlike(first.orElse(null), second.orElse(null));
        } else if (one instanceof Object[] first && other instanceof Object[] second) {
            return areAlike(Arrays.asList(first), Arrays.asList(second));
        } else if (one.getClass() != other.getClass()
                || one.getClass().isArray()
                || one.getClass().getModule().isNamed()
                || one instanceof Enum) {
            return Objects.deepEquals(one, other);
        }
        return !compared.add(List.of(System.identityHashCode(one), System.identityHashCode(other)))
                || FieldUtils.getAllFieldsList(one.getClass()).stream()
                        .filter(field -> !Modifier.isStatic(field.getModifiers())
                                && !field.getName().equals("ifEmpty"))
                        .allMatch(field -> areAlike(read(field, one), read(field, other)));
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return FieldUtils.readField(field, owner, true);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }
}
