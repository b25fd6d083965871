package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts into a description what its ramps, by their paths, have come to at a share of the stage. */
record RampedValues(NavigableMap<String, RampSpec> ramps, double share) {
    /** The prefix is empty, or ends in a dot. */
    <S extends Record> S in(S spec, String prefix) {
        @SuppressWarnings("unchecked")
        Class<S> type = (Class<S>) spec.getClass();
        return !reaches(prefix)
                ? spec
                : Declaration.make(
                        type,
                        declared -> changed(
                                declared.valueIn(spec),
                                declared.isInline() ? prefix : prefix + declared.name() + ".",
                                declared.key().map(Key::sign).orElse(Key.Sign.ANY)));
    }

    private Object changed(Object value, String prefix, Key.Sign sign) {
        String path = prefix.substring(0, Math.max(0, prefix.length() - 1));
        Optional<List<Double>> now = Optional.ofNullable(ramps.get(path)).map(ramp -> ramp.at(share));
        if (now.isEmpty() && !reaches(prefix)) {
            return value;
        }
        return switch (value) {
            case Optional<?> optional -> optional.map(inner -> changed(inner, prefix, sign));
            case Double number ->
                number.isNaN()
                        ? number
                        : sign.checked(path, now.map(List::getFirst).orElse(number));
            case double[] vector ->
                IntStream.range(0, vector.length)
                        .mapToDouble(axis -> now.filter(own -> axis < own.size())
                                .map(own -> own.get(axis))
                                .orElseGet(() -> (Double) changed(vector[axis], prefix + axis + ".", sign)))
                        .toArray();
            case List<?> list
            when now.isEmpty() ->
                IntStream.range(0, list.size())
                        .mapToObj(nth -> changed(list.get(nth), prefix + nth + ".", sign))
                        .toList();
            case Map<?, ?> map -> {
                Map<String, Object> changed = new TreeMap<>();
                map.forEach((name, inner) -> changed.put(name.toString(), changed(inner, prefix + name + ".", sign)));
                yield changed;
            }
            case Record spec -> in(spec, prefix);
            default -> throw new KeyException(path, "cannot ramp. Give it a plain value.");
        };
    }

    private boolean reaches(String prefix) {
        String next = ramps.ceilingKey(prefix);
        return next != null && next.startsWith(prefix);
    }
}
