package akkagjf.engine.measure.observable;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.ParticleShares;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fills two columns with each particle's potential energy and its stress, at every step whose state is looked at. The
 * stress is that of LAMMPS's {@code stress/atom}: minus the pressure tensor, times a volume.
 *
 * @param kinds the {@link TermSums#ENERGIES} that count
 * @param kinetic whether the stress has its kinetic part, by the stage's chosen velocity
 */
public record ParticleTerms(Column energy, Column stress, List<String> kinds, boolean kinetic) implements Measurement {
    /** Those that a run file can ask for. */
    public static final ParticleTerms ALL = new ParticleTerms(
            column("potential-energy", 1),
            column("virial-stress", 6),
            Stream.concat(TermSums.ENERGIES.stream(), Stream.of(ParticleShares.BODIES, ParticleShares.LONG_RANGE))
                    .toList(),
            true);

    /** What a script asks for. */
    public record Spec(List<String> kinds) {}

    public static final Feature<Spec> OF_SCRIPT = Feature.of(
            "particle-terms",
            Spec.class,
            (spec, _, _) -> List.of(of(spec.kinds)),
            Feature.Trait.INTERNAL,
            Feature.Trait.REPEATED);

    public static final Feature<Feature.NoKeys> OF_TRAJECTORY = Feature.implied(model ->
            ALL.columns().stream().map(Column::name).anyMatch(model.output().trajectoryColumns()::contains)
                            && !model.components().contains(ALL)
                    ? List.of(ALL)
                    : List.of());

    /** Those of some kinds, without the kinetic part. */
    public static ParticleTerms of(List<String> kinds) {
        return new ParticleTerms(column("energy of " + kinds, 1), column("stress of " + kinds, 6), kinds, false);
    }

    private static Column column(String name, int width) {
        return new Column(name, width, Column.Start.ZERO);
    }

    /** A script may look at the end of a run from between two runs. */
    static boolean isDue(CellState cell) {
        return cell.model.wantsFrame(cell.step)
                || cell.step == cell.model.schedule().lastStep();
    }

    @Override
    public List<Column> columns() {
        return List.of(energy, stress);
    }

    @Override
    public List<StepPhase> phases(CellState cell) {
        if (!isDue(cell)) {
            return List.of();
        }
        SlotSums sums = new SlotSums(ParticleShares.WIDTH);
        return Stream.concat(
                        cell.terms.stream().flatMap(term -> term.phasesOfShares(kinds).stream()),
                        Stream.of(
                                new StepPhase.Local(() -> {
                                    sums.clear(cell.sites.count);
                                    cell.measure(new TermSums(cell.sites, new ParticleShares(kinds, sums)));
                                }),
                                new StepPhase.Reverse(sums),
                                new StepPhase.Local(() -> store(cell, sums))))
                .toList();
    }

    private void store(CellState cell, SlotSums sums) {
        SampledCell sampled = new SampledCell(cell, Kernels.of(cell).noise(cell.model.seed()), (_, _) -> {});
        SampledCell.Factors[] factors = sampled.factors(cell.model.thermostat().velocity());
        double[][] memory = cell.particles.memory;
        int ofEnergy = cell.particles.first(energy);
        int ofStress = cell.particles.first(stress);
        double[] u = new double[3];
        sampled.forEach(slot -> {
            SampledCell.Factors own = factors[cell.kind(slot)];
            Arrays.setAll(u, axis -> kinetic ? sampled.thermalVelocity(own, axis, slot) : 0);
            memory[ofEnergy][slot] = sums.value(0, slot);
            for (int nth = 0; nth < stress.width(); nth++) {
                double motion = cell.inertia(slot) * TermSums.product(nth, u, u);
                memory[ofStress + nth][slot] = 0 - (sums.value(1 + nth, slot) + motion) * cell.model.units().pressure;
            }
        });
    }
}
