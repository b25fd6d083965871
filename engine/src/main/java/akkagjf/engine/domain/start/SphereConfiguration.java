package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A configuration whose particles have diameters, masses or dipoles: those of its file, and those that the run's keys give its types. */
public final class SphereConfiguration extends DerivedConfiguration {
    /** Masses that differ by less than this share have been rounded on their way through a density. */
    private static final double SAME_MASS = 1e-12;

    /** The draws of builders have lower numbers. */
    private static final long FIRST_DRAW = 1L << 40;

    /**
     * What the keys give the particles of a type. Zero leaves them what they have.
     *
     * @param polydispersity the standard deviation of the diameters over their mean
     */
    public record OfType(double diameter, double polydispersity, double dipole) {}

    private final Map<Integer, OfType> byType;
    private final List<Column> columns;
    private final long seed;
    private final int dimension;
    private final SystemSummary system;

    private SphereConfiguration(
            Configuration original, Map<Integer, OfType> byType, List<Column> columns, long seed, int dimension) {
        super(original);
        this.byType = byType;
        this.columns = columns;
        this.seed = seed;
        this.dimension = dimension;
        List<Double> given = original.system().masses();
        DoubleSummaryStatistics diameters = new DoubleSummaryStatistics();
        List<DoubleSummaryStatistics> masses = Stream.generate(DoubleSummaryStatistics::new)
                .limit(given.size())
                .toList();
        batches().forEachRemaining(batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                diameters.accept(batch.get(Column.DIAMETER, 0, slot));
                double own = batch.get(Column.MASS, 0, slot);
                masses.get(batch.type[slot]).accept(own > 0 ? own : given.get(batch.type[slot]));
            }
        });
        Predicate<DoubleSummaryStatistics> unequal = own -> own.getMax() > own.getMin() * (1 + SAME_MASS);
        system = original.system()
                .with(
                        Optional.of(new SystemSummary.Spheres(
                                columns.stream().map(Column::name).toList(),
                                diameters.getMin(),
                                diameters.getMax(),
                                masses.stream().anyMatch(unequal))),
                        IntStream.range(0, given.size())
                                .mapToObj(type -> masses.get(type).getCount() == 0
                                        ? given.get(type)
                                        : unequal.test(masses.get(type))
                                                ? masses.get(type).getAverage()
                                                : masses.get(type).getMax())
                                .toList());
    }

    /** Takes a configuration over, or returns it if its particles are points. */
    public static Configuration of(Configuration original, Map<Integer, OfType> byType, long seed, int dimension) {
        Iterator<Particles> source = original.source().batches();
        Set<Column> present = new HashSet<>(source.hasNext() ? source.next().columns() : List.of());
        byType.values().forEach(own -> {
            present.addAll(own.diameter > 0 ? List.of(Column.DIAMETER) : List.of());
            present.addAll(own.dipole > 0 ? List.of(Column.DIPOLE) : List.of());
        });
        if (Column.OF_SPHERES.stream().noneMatch(present::contains)) {
            return original;
        }
        present.add(Column.OMEGA);
        return new SphereConfiguration(
                original,
                byType,
                Column.OF_SPHERES.stream().filter(present::contains).toList(),
                seed,
                dimension);
    }

    @Override
    public SystemSummary system() {
        return system;
    }

    @Override
    public Iterator<Particles> batches() {
        return changed(this::completed);
    }

    private Particles completed(Particles batch) {
        batch.include(columns);
        for (int slot = 0; slot < batch.count; slot++) {
            OfType own = byType.get(batch.type[slot]);
            if (own == null) {
                continue;
            }
            Draws draws = new Draws(seed, Purpose.BUILDER, FIRST_DRAW + batch.id[slot]);
            double deviation = Math.sqrt(3) * (2 * draws.uniform() - 1);
            if (own.diameter > 0) {
                batch.set(Column.DIAMETER, 0, slot, own.diameter * (1 + own.polydispersity * deviation));
            }
            if (own.dipole > 0) {
                batch.set(
                        Column.DIPOLE,
                        slot,
                        Triple.of(draws.direction(dimension)).times(own.dipole));
            }
        }
        return batch;
    }
}
