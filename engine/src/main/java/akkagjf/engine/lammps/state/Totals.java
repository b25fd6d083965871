package akkagjf.engine.lammps.state;

import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How much a script's system holds.
 *
 * @param terms the bonds, angles, dihedrals and impropers
 */
public record Totals(long atoms, double mass, List<Long> terms) {
    public static final Totals NONE = of(new double[6]);

    static Totals of(double[] numbers) {
        return new Totals(
                (long) numbers[0],
                numbers[1],
                Arrays.stream(numbers).skip(2).mapToObj(count -> (long) count).toList());
    }

    double[] toNumbers() {
        return DoubleStream.concat(
                        DoubleStream.of((double) atoms, mass), terms.stream().mapToDouble(Long::doubleValue))
                .toArray();
    }

    /** The kind is one of {@link SystemSummary#TERMS}. */
    public long terms(String kind) {
        return terms.get(SystemSummary.TERMS.indexOf(kind));
    }
}
