package akkagjf.engine.core.keys;

import akkagjf.engine.core.failure.BadInputException;
import java.util.Optional;
import java.util.function.Supplier;

/** Knows where each value of a description was written. A path has dots between its keys, and numbers for the entries of lists. */
public interface Places {
    /** For a description that has come from another node or from a checkpoint. */
    Places UNKNOWN = path -> path.replaceAll("\\.\\d+(?=\\.)", "");

    /** The place and the full name of a key, as messages begin. */
    String where(String path);

    default BadInputException error(String path, String complaint) {
        return new BadInputException(where(path) + " " + complaint);
    }

    /** The refusal of a value that had to be a number. */
    default BadInputException noNumber(String path) {
        return error(path, "is not a finite number. Correct it.");
    }

    /** Those within a block. */
    default Places in(String block) {
        Places outer = this;
        return new Places() {
            @Override
            public String where(String path) {
                return outer.where(path.isEmpty() ? block : block + "." + path);
            }

            @Override
            public BadInputException noNumber(String path) {
                return outer.noNumber(block + "." + path);
            }
        };
    }

    /** Does something with this block's values, and gives a {@link KeyException} its file and line. */
    default <T> T checked(Supplier<T> action) {
        try {
            return action.get();
        } catch (KeyException e) {
            throw new BadInputException(where(e.key()).replaceFirst("\\.$", "") + " " + e.getMessage(), e);
        }
    }

    default <T> T required(String path, Optional<T> value) {
        return checked(() -> KeyException.required(path, value));
    }
}
