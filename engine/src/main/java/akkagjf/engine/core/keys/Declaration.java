package akkagjf.engine.core.keys;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A component of a record as a key.
 *
 * @param type without any {@code Optional} around it
 * @param key empty in a record that no user writes
 */
public record Declaration(String name, Type type, boolean optional, Optional<Key> key, Method accessor) {
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> spec) {
            try {
                return spec.getConstructor(Stream.of(spec.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
            } catch (NoSuchMethodException e) {
                throw new IllegalArgumentException(spec + " declares keys, and must be a public record", e);
            }
        }
    };
    private static final ClassValue<List<Declaration>> OF_RECORDS = new ClassValue<>() {
        @Override
        protected List<Declaration> computeValue(Class<?> spec) {
            return Stream.of(spec.getRecordComponents()).map(Declaration::of).toList();
        }
    };

    /** Those of a record, in the order of its components. */
    public static List<Declaration> in(Class<?> spec) {
        return OF_RECORDS.get(spec);
    }

    public static List<String> namesIn(Class<?> spec) {
        return in(spec).stream().map(Declaration::name).toList();
    }

    /** A record with a value for each of its components. */
    public static <S> S make(Class<S> spec, Function<Declaration, Object> values) {
        Object[] all = in(spec).stream().map(values).toArray();
        try {
            return spec.cast(CONSTRUCTORS.get(spec).newInstance(all));
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
        }
    }

    /** Its value in a record. */
    public Object valueIn(Object spec) {
        try {
            return accessor.invoke(spec);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The paths of all keys that a record declares, with a * for a name that the user chooses. */
    public static List<String> paths(Class<?> spec) {
        return in(spec).stream().flatMap(Declaration::paths).toList();
    }

    /** The paths of some keys within a block. */
    public static List<String> under(String block, List<String> keys) {
        return keys.stream().map(key -> block + "." + key).toList();
    }

    public boolean isInline() {
        return key.filter(Key::inline).isPresent();
    }

    public boolean isLone() {
        return key.filter(Key::lone).isPresent();
    }

    /** Whether it is a {@code List}, or a {@code Map}. */
    public boolean holds(Class<?> container) {
        return type instanceof ParameterizedType generic && generic.getRawType().equals(container);
    }

    /** The record that it is, if it is a block of declared keys. */
    public Optional<Class<?>> block() {
        return type instanceof Class<?> plain && plain.isRecord() ? Optional.of(plain) : Optional.empty();
    }

    private Stream<String> paths() {
        return block().map(inner -> paths(inner).stream().map(path -> isInline() ? path : name + "." + path))
                .orElseGet(() -> isLone() ? Stream.empty() : Stream.of(holds(Map.class) ? name + ".*" : name));
    }

    private static Declaration of(RecordComponent component) {
        boolean optional = component.getType() == Optional.class;
        return new Declaration(
                component.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT),
                optional
                        ? ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]
                        : component.getGenericType(),
                optional,
                Optional.ofNullable(component.getAnnotation(Key.class)),
                component.getAccessor());
    }
}
