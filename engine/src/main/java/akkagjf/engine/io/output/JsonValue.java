package akkagjf.engine.io.output;

import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.core.JacksonException;

/** A part of a JSON file that has been read. What is missing, or of another kind, reads as empty. */
public record JsonValue(Object plain) {
    public static final JsonValue MISSING = new JsonValue(Map.of());

    /** It is missing if the file is. The cure is what to do about a damaged one. */
    public static JsonValue read(Path file, String cure) {
        try {
            String text = Files.readString(file);
            if (!text.stripLeading().startsWith("{")) {
                throw new IOException("no object");
            }
            return new JsonValue(Json.parse(text));
        } catch (NoSuchFileException _) {
            return MISSING;
        } catch (IOException | JacksonException e) {
            throw new BadInputException("Cannot read " + file + ": it is damaged or not JSON. " + cure, e);
        }
    }

    public boolean isMissing() {
        return plain.equals(Map.of());
    }

    public JsonValue get(String key) {
        Object value = plain instanceof Map<?, ?> object ? object.get(key) : null;
        return value == null ? MISSING : new JsonValue(value);
    }

    /** Those of an object, in its order. */
    public Map<String, JsonValue> entries() {
        Map<String, JsonValue> entries = new LinkedHashMap<>();
        if (plain instanceof Map<?, ?> object) {
            object.forEach((key, value) -> entries.put(key.toString(), new JsonValue(value)));
        }
        return entries;
    }

    public <T> List<T> list(Function<JsonValue, T> reader) {
        return plain instanceof List<?> items
                ? items.stream().map(JsonValue::new).map(reader).toList()
                : List.of();
    }

    public List<String> texts() {
        return list(JsonValue::text);
    }

    public String text() {
        return plain instanceof String text ? text : "";
    }

    public double number() {
        return plain instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public long whole() {
        return plain instanceof Number number ? number.longValue() : 0;
    }

    public boolean flag() {
        return plain.equals(true);
    }
}
