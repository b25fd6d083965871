package akkagjf.engine.input.keys;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import com.typesafe.config.ConfigValueFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.AbstractMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a block of a run file into the record that declares its {@link Key}s. */
public final class Specs {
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

    private Specs() {}

    public static <S> S read(Section block, Class<S> spec) {
        Object[] values = Declaration.in(spec).stream()
                .map(declared -> read(block, declared))
                .toArray();
        try {
            return spec.cast(CONSTRUCTORS.get(spec).newInstance(values));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Reads a block and makes something of it, where a {@code KeyException} is about that block. */
    public static <S, T> T make(Section block, Class<S> spec, Function<S, T> maker) {
        S read = read(block, spec);
        return block.checked(() -> maker.apply(read));
    }

    private static Object read(Section block, Declaration declared) {
        String name = declared.name();
        boolean given = block.has(name)
                && declared.key().filter(key -> isIgnored(block, key)).isEmpty();
        if (declared.isInline()) {
            return read(block, declared.block().orElseThrow());
        } else if (declared.optional()) {
            return given ? Optional.of(value(block, name, declared.type(), declared.key())) : Optional.empty();
        }
        String usual = declared.key().map(Key::usual).orElse("");
        return value(
                given || usual.isEmpty() ? block : block.withJust(name, ConfigValueFactory.fromAnyRef(usual)),
                name,
                declared.type(),
                declared.key());
    }

    private static boolean isIgnored(Section block, Key key) {
        String[] words = StringUtils.split(key.ignoredWith(), " =");
        return words.length > 0
                && (words[0].equals("no")
                        ? !block.has(words[1])
                        : block.has(words[0]) && block.text(words[0]).equalsIgnoreCase(words[1]));
    }

    private static Map<String, Object> named(Section block, Function<String, Object> value) {
        return new AbstractMap<>() {
            @Override
            public @Nullable Object get(Object name) {
                return block.has(name.toString()) ? value.apply(name.toString()) : null;
            }

            @Override
            public Set<Map.Entry<String, Object>> entrySet() {
                return block.keys().stream()
                        .map(name -> Map.entry(name, value.apply(name)))
                        .collect(Collectors.toSet());
            }
        };
    }

    private static Object value(Section block, String name, Type type, Optional<Key> key) {
        if (type instanceof ParameterizedType generic && generic.getRawType().equals(Map.class)) {
            Section inner = block.section(name);
            return named(inner, own -> value(inner, own, generic.getActualTypeArguments()[1], key));
        } else if (type instanceof ParameterizedType list) {
            return block.items(name)
                    .map(item -> value(item, name, list.getActualTypeArguments()[0], key))
                    .toList();
        }
        Class<?> plain = ClassUtils.primitiveToWrapper((Class<?>) type);
        if (plain == Double.class) {
            return switch (key.map(Key::sign).orElse(Key.Sign.ANY)) {
                case ANY -> block.number(name);
                case POSITIVE -> block.positive(name);
                case NOT_NEGATIVE -> block.nonNegative(name);
            };
        } else if (plain == Long.class) {
            return key.isPresent()
                    ? block.whole(name, key.get().least(), key.get().most())
                    : (long) block.number(name);
        } else if (plain == Boolean.class) {
            return block.flag(name, false);
        } else if (plain == String.class) {
            List<String> words = key.map(own -> List.of(own.words())).orElse(List.of());
            return words.isEmpty() ? block.text(name) : block.choice(name, words, word -> word);
        } else if (plain == double[].class) {
            return block.vector(name);
        } else if (plain == Axis.class) {
            return List.of(Axis.values()).get(block.axis(name));
        } else if (plain.isEnum()) {
            return block.choice(
                    name,
                    List.of((Enum<?>[]) plain.getEnumConstants()),
                    each -> each.name().toLowerCase(Locale.ROOT));
        }
        return read(block.section(name), plain);
    }
}
