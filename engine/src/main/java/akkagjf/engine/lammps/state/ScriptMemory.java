package akkagjf.engine.lammps.state;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The values of a script's {@link Slot}s. */
public final class ScriptMemory {
    private final NavigableMap<String, double[]> numbers = new TreeMap<>();

    public <T> T get(Slot<T> slot) {
        return slot.decode().apply(numbers.getOrDefault(slot.name(), slot.initial()));
    }

    /** Empty until the slot is set. */
    public <T> Optional<T> find(Slot<T> slot) {
        return Optional.ofNullable(numbers.get(slot.name())).map(slot.decode());
    }

    public <T> void set(Slot<T> slot, T value) {
        numbers.put(slot.name(), slot.encode().apply(value));
    }

    public <T> T getOrSet(Slot<T> slot, Supplier<T> first) {
        if (!numbers.containsKey(slot.name())) {
            set(slot, first.get());
        }
        return get(slot);
    }

    /** Changes a slot if it is set. */
    public <T> void update(Slot<T> slot, UnaryOperator<T> change) {
        find(slot).ifPresent(value -> set(slot, change.apply(value)));
    }

    /** Adds one to a count, and returns what it was. */
    public long next(Slot<Long> count) {
        long before = get(count);
        set(count, before + 1);
        return before;
    }

    /** Sets a flag, and returns whether it was not set before. */
    public boolean once(Slot<Boolean> flag) {
        boolean before = get(flag);
        set(flag, true);
        return !before;
    }

    /** Those at which a family of slots is set. */
    public List<String> indices(Slot<?> family) {
        return below(family.name()).keySet().stream()
                .map(name -> name.substring(family.name().length() + 1))
                .toList();
    }

    /** Returns whether the slot was set. */
    public boolean remove(Slot<?> slot) {
        return numbers.remove(slot.name()) != null;
    }

    /** Removes a slot of every fix and dump, of the thermo output, and of the restart files. */
    public void removeOfAll(Slot<?> slot) {
        Pattern owned = Pattern.compile("(thermo|restart|(fix|dump) \\S+) " + slot.name());
        numbers.keySet().removeIf(owned.asMatchPredicate());
    }

    void removeAllOf(String owner) {
        below(owner).clear();
    }

    /** Removes all but the lasting slots. */
    public void clear() {
        numbers.keySet().removeIf(name -> !name.startsWith(Slot.LASTING + " "));
    }

    /** In the form in which checkpoints hold it. */
    public Map<String, double[]> saved() {
        return Map.copyOf(numbers);
    }

    public void restore(Map<String, double[]> saved) {
        numbers.putAll(saved);
    }

    /** The slots whose names go on from a text with a space. */
    private Map<String, double[]> below(String start) {
        return numbers.subMap(start + ' ', start + (char) (' ' + 1));
    }
}
