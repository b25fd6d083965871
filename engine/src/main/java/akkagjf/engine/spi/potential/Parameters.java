package akkagjf.engine.spi.potential;

/**
 * The parameters of one pair of types, or of one type of bonded term. A getter refuses a value that is missing or out of
 * its range, with the file and the line.
 */
public interface Parameters {
    boolean has(String key);

    double any(String key);

    double positive(String key);

    double nonNegative(String key);

    int whole(String key, int least, int most);

    /** The key {@code cutoff}, which is zero for a pair of types that ignore each other. */
    double cutoff();

    /** An angle that is given in degrees. */
    default double radians(String key) {
        return Math.toRadians(nonNegative(key));
    }

    /** The refusal of a value. The complaint follows the key's name, and should end with the cure. */
    RuntimeException error(String key, String complaint);
}
