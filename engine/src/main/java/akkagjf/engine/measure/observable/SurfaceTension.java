package akkagjf.engine.measure.observable;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The tension of flat interfaces across an axis, γ = L·(P<sub>n</sub> − P<sub>t</sub>)/n, and their area.
 *
 * @param count n: 2 for a slab, and 1 for a whole membrane
 * @param molecules those that share the area, such as the lipids of a leaflet; or zero
 */
public record SurfaceTension(long every, int axis, long count, long molecules) implements SummedMeasurement {
    /** The block {@code measure.surface-tension}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "The normal of the interfaces", usual = "the last")
            Optional<Axis> axis,

            @Key(value = "How many there are. A slab has two, and a membrane counts as one", usual = "2", least = 1)
            long interfaces,

            @Key(value = "The molecules that share the area, for `area_per_molecule`", least = 1)
            Optional<Long> molecules) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "measure.surface-tension",
            Spec.class,
            (spec, _, model) -> List.of(new SurfaceTension(
                    spec.interval.in(model),
                    spec.axis.map(axis -> axis.index).orElse(model.box().dimension() - 1),
                    spec.interfaces,
                    spec.molecules.orElse(0L))));

    @Override
    public String name() {
        return "surface";
    }

    @Override
    public String table() {
        return "surface-tension";
    }

    @Override
    public List<String> headings() {
        return List.of("tension", "area", "area_per_molecule").subList(0, molecules > 0 ? 3 : 2);
    }

    @Override
    public String watched() {
        return "tension";
    }

    @Override
    public int sums() {
        return 3;
    }

    /** The kinetic parts cancel on average, and would just add noise. */
    @Override
    public void add(CellState cell, ExactSum[] sums) {
        ExactSum[] tensor = cell.terms(TermSums.Detail.TENSOR).tensor;
        IntStream.range(0, sums.length).forEach(nth -> sums[nth].addPacked(tensor[nth].pack()));
    }

    @Override
    public double[] row(Model now, double[] virial) {
        Box box = now.box();
        double along = IntStream.range(0, box.dimension())
                .filter(other -> other != axis)
                .mapToDouble(other -> virial[other])
                .average()
                .orElseThrow();
        double area = box.volume() / box.length(axis);
        double tension = now.units().tension((virial[axis] - along) / (area * count));
        return Arrays.copyOf(
                new double[] {tension, area, area / Math.max(1, molecules)},
                headings().size());
    }
}
