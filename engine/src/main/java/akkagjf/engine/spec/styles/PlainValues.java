package akkagjf.engine.spec.styles;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;

/**
 * A description as maps, lists, doubles, longs, strings and booleans, and back. A record is a map by the names of its
 * keys, without those that are absent. Where its values were written is not kept.
 */
public final class PlainValues {
    private PlainValues() {}

    public static Object of(Object value) {
        return switch (value) {
            case Integer whole -> (long) whole;
            case Enum<?> constant -> constant.name();
            case double[] vector -> Arrays.stream(vector).boxed().toList();
            case Box box ->
                IntStream.range(0, 6)
                        .mapToObj(nth -> nth < 3 ? box.origin(nth) : box.length(nth - 3))
                        .toList();
            case Optional<?> given -> of(given.orElseThrow());
            case List<?> list -> list.stream().map(PlainValues::of).toList();
            case Map<?, ?> map ->
                map.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> of(entry.getValue())));
            case Record spec ->
                Declaration.in(spec.getClass()).stream()
                        .filter(declared -> declared.type() != Places.class
                                && !declared.valueIn(spec).equals(Optional.empty()))
                        .collect(Collectors.toMap(Declaration::name, declared -> of(declared.valueIn(spec))));
            default -> value;
        };
    }

    public static <S> S toRecord(Object plain, Class<S> spec) {
        Map<?, ?> keys = (Map<?, ?>) plain;
        return Declaration.make(spec, declared -> {
            Object given = keys.get(declared.name());
            if (given == null) {
                return declared.type() == Places.class ? Places.UNKNOWN : absent(declared);
            }
            Object value = typed(given, declared.type() == Record.class ? specOf(keys) : declared.type());
            return declared.optional() ? Optional.of(value) : value;
        });
    }

    private static Object absent(Declaration declared) {
        if (!declared.optional()) {
            throw new BadInputException("The stored run lacks the key " + declared.name()
                    + ", which is needed now. If that is a plug-in's, use the build that made the run.");
        }
        return Optional.empty();
    }

    /** The record of a {@link FeatureBlock}. Features that share a path have different keys. */
    private static Class<?> specOf(Map<?, ?> block) {
        Set<?> keys = ((Map<?, ?>) Objects.requireNonNull(block.get("keys"))).keySet();
        return Plugins.current().features().stream()
                .filter(feature -> feature.path().equals(block.get("feature"))
                        && Declaration.namesIn(feature.spec()).containsAll(keys))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The stored run has keys in " + block.get("path")
                        + " that nothing declares. Name the jar that made it with --plugin."))
                .spec();
    }

    private static Object typed(Object plain, Type type) {
        if (type instanceof ParameterizedType generic && plain instanceof Map<?, ?> map) {
            Map<String, Object> named = new TreeMap<>();
            map.forEach((name, value) -> named.put(name.toString(), typed(value, generic.getActualTypeArguments()[1])));
            return named;
        } else if (type instanceof ParameterizedType generic) {
            return ((List<?>) plain)
                    .stream()
                            .map(value -> typed(value, generic.getActualTypeArguments()[0]))
                            .toList();
        }
        Class<?> kind = ClassUtils.primitiveToWrapper((Class<?>) type);
        if (kind == double[].class || kind == Box.class) {
            double[] numbers =
                    ((List<?>) plain).stream().mapToDouble(Double.class::cast).toArray();
            return kind == Box.class ? new Box(Arrays.copyOf(numbers, 3), Arrays.copyOfRange(numbers, 3, 6)) : numbers;
        } else if (kind.isEnum()) {
            return Stream.of(kind.getEnumConstants())
                    .filter(each -> of(each).equals(plain))
                    .findFirst()
                    .orElseThrow();
        }
        return kind.isRecord()
                ? toRecord(plain, kind)
                : kind == Integer.class ? (Object) Math.toIntExact((Long) plain) : plain;
    }
}
