package example;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.List;

/** How many others a particle has within a distance, on average. */
public record Contacts(
        @Key(value = "The distance of a contact", sign = Key.Sign.POSITIVE)
        double reach,

        @Key(value = "The steps between two samples", usual = "100", least = 1)
        long every)
        implements SummedMeasurement {
    static final Feature<Contacts> FEATURE = Feature.of(
                    "measure.contacts", Contacts.class, (keys, _, _) -> List.of(keys))
            .asCompute("contacts", 1);

    @Override
    public String name() {
        return "contacts";
    }

    @Override
    public List<String> headings() {
        return List.of("per_particle");
    }

    /** The cell of a ghost counts its end of a pair. */
    @Override
    public void add(CellState cell, ExactSum[] sums) {
        cell.pairsWithin(reach).forEach((i, j, _, _) -> sums[0].add(cell.owns(i) && cell.owns(j) ? 2 : 1));
    }

    @Override
    public double[] row(Model now, double[] totals) {
        return new double[] {totals[0] / now.particles()};
    }
}
