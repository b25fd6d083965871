package akkagjf.engine.measure.observable;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.Weights;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fills a column with each particle's energy in one of several pair potentials that are in use, as LAMMPS's {@code
 * compute pair} needs for a hybrid style.
 */
public record PairPart(Column energy, PairMatrix pairs) implements Measurement {
    /** The block of a stage that has a {@code pair} block for each part, by name. */
    public static final String KEY = "pair.parts";

    public static Column columnOf(String part) {
        return new Column("energy of " + part, 1, Column.Start.ZERO);
    }

    @Override
    public List<Column> columns() {
        return List.of(energy);
    }

    @Override
    public List<StepPhase> phases(CellState cell) {
        return ParticleTerms.isDue(cell) && !pairs.isEmpty()
                ? List.of(new StepPhase.Local(() -> store(cell)))
                : List.of();
    }

    private void store(CellState cell) {
        Sites sites = cell.sites;
        Weights weights = cell.model.interactions().bonded().pairWeights();
        SlotSums sums = new SlotSums(1);
        sums.clear(sites.count);
        cell.pairsWithin(pairs.cutoff()).forEach((i, j, _, r2) -> {
            PairPotential potential = pairs.between(sites.type[i], sites.type[j]);
            int bonds = cell.particles.linked
                    ? Connectivity.bondsTo(cell.particles.links[Math.min(i, j)], sites.id[Math.max(i, j)])
                    : 0;
            double weight = bonds == 0 ? 1 : weights.of(bonds);
            if (weight != 0 && !sites.excludes(i, j) && r2 < potential.cutoff() * potential.cutoff()) {
                sums.add(0, i, weight * potential.energy(r2) / 2);
                sums.add(0, j, weight * potential.energy(r2) / 2);
            }
        });
        double[] values = cell.column(energy, 0);
        IntStream.range(0, cell.particles.count).forEach(slot -> values[slot] = sums.value(0, slot));
    }
}
