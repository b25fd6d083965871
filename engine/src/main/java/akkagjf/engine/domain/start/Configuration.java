package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** A starting configuration that can be read any number of times, in batches of bounded size. */
public interface Configuration extends AutoCloseable {
    SystemSummary system();

    boolean hasVelocities();

    /** Fresh batches with just the columns of the input, in rising order of id. */
    Iterator<Particles> batches();

    /** What was read or built, before it was replicated. */
    default Configuration source() {
        return this;
    }

    default Extras extras() {
        return Extras.NONE;
    }

    @Override
    default void close() {}

    /**
     * What a file says of the force field.
     *
     * @param labels for "pair", "bond" and "angle": the number of the type that each label stands for
     */
    record Extras(List<Coefficients> coefficients, Map<String, Map<String, Integer>> labels) {
        public static final Extras NONE = new Extras(List.of(), Map.of());
    }

    /**
     * A {@code Coeffs} section of a LAMMPS data file.
     *
     * @param section its name in lower case, such as "pair coeffs"
     * @param comment what follows its name, in lower case: often the style
     */
    record Coefficients(String place, String section, String comment, List<Row> rows) {}

    /** The types and then the values. */
    record Row(String place, List<String> words) {}
}
