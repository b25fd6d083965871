package akkagjf.engine.measure.observable;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tension of flat interfaces across an axis, γ = L·(P<sub>n</sub> − P<sub>t</sub>)/n, and their area.
 *
 * @param count n: 2 for a slab, and 1 for a whole membrane
 * @param molecules those that share the area, such as the lipids of a leaflet; or zero
 */
public record SurfaceTension(long every, int axis, long count, long molecules) implements Observable.Wanted {
    public static final Feature FEATURE = new Feature(
            Feature.under("measure.surface-tension", List.of("every", "axis", "interfaces", "molecules")),
            List.of(),
            SurfaceTension::read);

    private static List<Component> read(Section root, Model model) {
        Section block = root.section("measure").section("surface-tension");
        return !root.section("measure").has("surface-tension")
                ? List.of()
                : List.of(new SurfaceTension(
                        Measurement.every(block, model),
                        block.has("axis") ? block.axis("axis") : model.box().dimension() - 1,
                        block.steps("interfaces", 1, 2),
                        block.steps("molecules", 1, 0)));
    }

    @Override
    public Observable start(Model model) {
        List<String> columns = List.of("tension", "area", "area_per_molecule").subList(0, molecules > 0 ? 3 : 2);
        return new SummedRows(model, every, new Rows("surface-tension", "surface", columns), "tension") {
            // The kinetic parts cancel on average, and would just add noise.
            @Override
            public ExactSum[] measure(SampledCell cell) {
                return cell.terms(TermSums.Detail.TENSOR).tensor;
            }

            @Override
            double[] row(Model now, double[] virial) {
                Box box = now.box();
                double along = IntStream.range(0, box.dimension())
                        .filter(other -> other != axis)
                        .mapToDouble(other -> virial[other])
                        .average()
                        .orElseThrow();
                double area = box.volume() / box.length(axis);
                double tension = now.units().tension((virial[axis] - along) / (area * count));
                return Arrays.copyOf(new double[] {tension, area, area / Math.max(1, molecules)}, columns.size());
            }
        };
    }
}
