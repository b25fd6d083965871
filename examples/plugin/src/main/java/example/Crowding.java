package example;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;
import java.util.Map;

/** The many-body energy U = ½k·Σ ρ², where a particle's density ρ is the sum of (1 − r/range)² over its neighbours. */
public record Crowding(
        @Key("The constant k") double k,

        @Key(value = "How far a neighbour counts", usual = "1.5", sign = Key.Sign.POSITIVE)
        double range)
        implements Force {
    static final Feature<Crowding> FEATURE = Feature.of("crowding", Crowding.class, (keys, _, _) -> List.of(keys))
            .asFix("crowding");

    static final Column DENSITY = new Column("density", 1, Column.Start.ZERO);

    @Override
    public double reach() {
        return range;
    }

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return Map.of(DENSITY, Refresh.WITH_NEW_HALOS);
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        SlotSums sums = new SlotSums(3);
        return new ForceTerm() {
            /** A cell finds the densities of its own particles, and then gets those of its ghosts. */
            @Override
            public List<StepPhase> phases() {
                return List.of(new StepPhase.Local(this::findDensities), new StepPhase.Forward(DENSITY));
            }

            private void findDensities() {
                sums.clear(cell.slots());
                cell.pairsWithin(range).forEach((i, j, _, r2) -> {
                    sums.add(0, i, weight(r2));
                    sums.add(0, j, weight(r2));
                });
                double[] density = cell.column(DENSITY, 0);
                cell.forEach(slot -> density[slot] = sums.value(0, slot));
            }

            @Override
            public void addTo(Forces forces) {
                double[] density = cell.withGhosts(DENSITY, 0);
                sums.clear(cell.slots());
                cell.pairsWithin(range).forEach((i, j, d, r2) -> {
                    double factor = factor(density[i] + density[j], r2);
                    for (int axis = 0; axis < 3; axis++) {
                        sums.add(axis, i, factor * d[axis]);
                        sums.add(axis, j, -factor * d[axis]);
                    }
                });
                cell.forEach(slot -> {
                    for (int axis = 0; axis < 3; axis++) {
                        forces.add(axis, slot, sums.value(axis, slot));
                    }
                });
            }

            /** The energy is also the sum of ½k·(ρi + ρj)·weight over all pairs. */
            @Override
            public void measure(TermSums wanted) {
                double[] density = cell.withGhosts(DENSITY, 0);
                cell.pairsWithin(range).forEach((i, j, d, r2) -> {
                    double both = density[i] + density[j];
                    wanted.addPair(i, j, k * both * weight(r2) / 2, factor(both, r2), d);
                });
            }
        };
    }

    private double weight(double r2) {
        return (1 - Math.sqrt(r2) / range) * (1 - Math.sqrt(r2) / range);
    }

    /** A pair's force over its distance. */
    private double factor(double densities, double r2) {
        return r2 == 0 ? 0 : 2 * k * densities * (1 / Math.sqrt(r2) - 1 / range) / range;
    }
}
