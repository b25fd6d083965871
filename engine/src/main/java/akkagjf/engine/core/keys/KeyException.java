package akkagjf.engine.core.keys;

import java.util.Optional;
import java.util.function.Supplier;

/** A value is wrong in a way that its declaration cannot say. Whoever has read it adds the file, the line and the block. */
public final class KeyException extends RuntimeException {
    private final String key;

    /**
     * @param key its path within the block, or empty for the block itself
     * @param complaint what follows the key's name, with the cure
     */
    public KeyException(String key, String complaint) {
        super(complaint);
        this.key = key;
    }

    /** The value of a key that may be left out in general, but not here. */
    public static <T> T required(String key, Optional<T> value) {
        return value.orElseThrow(() -> new KeyException(key, "is missing. Add it."));
    }

    /** Refuses a key that a style has no use for. */
    public static void unused(String key, Optional<?> value, String style) {
        if (value.isPresent()) {
            throw new KeyException(key, "is not used by the style " + style + ". Remove it.");
        }
    }

    /** Does something with the values of an inner block. */
    public static <T> T within(String block, Supplier<T> action) {
        try {
            return action.get();
        } catch (KeyException e) {
            throw new KeyException(e.key.isEmpty() ? block : block + "." + e.key, String.valueOf(e.getMessage()));
        }
    }

    public String key() {
        return key;
    }
}
