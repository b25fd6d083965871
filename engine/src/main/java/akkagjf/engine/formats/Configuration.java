package akkagjf.engine.formats;

import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Particles;
import java.util.Iterator;
import java.util.List;

/** A starting configuration that can be read any number of times, in batches of bounded size. */
public interface Configuration extends AutoCloseable {
    Inventory inventory();

    boolean hasVelocities();

    /** Fresh batches without memory columns, in rising order of id. */
    Iterator<Particles> batches();

    /** Force-field sections that came with the file. */
    default List<Coefficients> coefficients() {
        return List.of();
    }

    @Override
    default void close() {}

    /**
     * A {@code Coeffs} section of a LAMMPS data file.
     *
     * @param section its name in lower case, such as "pair coeffs"
     * @param style the style named in its comment, or empty
     * @param rows the type numbers and then the values
     */
    record Coefficients(String place, String section, String style, List<double[]> rows) {}
}
