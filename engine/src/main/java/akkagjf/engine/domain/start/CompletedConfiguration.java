package akkagjf.engine.domain.start;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A configuration with what the run's keys add to it: the charges of its types, and who is two or three bonds from whom.
 * For the latter all bonds are held in memory.
 */
public final class CompletedConfiguration extends DerivedConfiguration {
    private final Map<Integer, Double> chargeOfType;
    private final int depth;
    private final SystemSummary system;

    /** By id, the ids that it is bonded to. */
    private final Map<Integer, int[]> partners = new HashMap<>();

    private CompletedConfiguration(Configuration original, Map<Integer, Double> chargeOfType, int depth) {
        super(original);
        this.chargeOfType = chargeOfType;
        this.depth = depth;
        if (depth > 1) {
            HeapEstimate.checkHere(
                    120.0 * original.system().particles(),
                    "The weights of pairs two and three bonds apart",
                    "fewer particles");
        }
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        ExactSum net = new ExactSum();
        ExactSum squares = new ExactSum();
        original.batches().forEachRemaining(batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                if (charge(batch, slot) != 0) {
                    sizes.accept(Math.abs(charge(batch, slot)));
                    net.add(charge(batch, slot));
                    squares.add(charge(batch, slot) * charge(batch, slot));
                }
                if (depth > 1) {
                    partners.put(
                            batch.id[slot],
                            Connectivity.partners(batch.links[slot]).toArray());
                }
            }
        });
        system = sizes.getCount() == 0
                ? original.system()
                : original.system()
                        .with(new SystemSummary.Charges(
                                sizes.getCount(),
                                sizes.getMin(),
                                sizes.getMax(),
                                Optional.of(net.value()),
                                Optional.of(squares.value())));
    }

    /**
     * Takes a configuration over.
     *
     * @param depth the most bonds between two particles whose pair forces have a weight
     */
    public static Configuration of(Configuration original, Map<Integer, Double> chargeOfType, int depth) {
        return original.system().linked() || !chargeOfType.isEmpty()
                ? new CompletedConfiguration(
                        original, chargeOfType, original.system().linked() ? depth : 0)
                : original;
    }

    @Override
    public SystemSummary system() {
        return system;
    }

    @Override
    public Iterator<Particles> batches() {
        return changed(this::completed);
    }

    private Particles completed(Particles source) {
        Particles batch = new Particles(source.columns(), system.linked());
        batch.addAll(source);
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            batch.links[slot] = withNear(source.linked ? source.links[slot] : Connectivity.alone(0), source.id[slot]);
            batch.set(Column.CHARGE, 0, slot, charge(source, slot));
        }
        return batch;
    }

    private double charge(Particles batch, int slot) {
        Double ofType = chargeOfType.get(batch.type[slot]);
        return ofType == null ? batch.charge(slot) : ofType;
    }

    private int[] withNear(int[] links, int id) {
        if (depth < 2) {
            return links;
        }
        int[] result = links;
        Set<Integer> seen = new HashSet<>(List.of(id));
        int[] shell = {id};
        for (int bonds = 1; bonds <= depth; bonds++) {
            shell = Arrays.stream(shell)
                    .flatMap(each -> Arrays.stream(requireNonNull(partners.get(each))))
                    .filter(seen::add)
                    .sorted()
                    .toArray();
            if (seen.size() > 4096) {
                throw new BadInputException("Particle " + id + " has over 4096 others within " + bonds
                        + " bonds. Set the weights in special to 1 for those pairs.");
            }
            for (int from = 0; bonds > 1 && from < shell.length; from += 4) {
                result = Connectivity.withNote(
                        result,
                        Connectivity.NEAR,
                        IntStream.concat(
                                        IntStream.of(bonds),
                                        Arrays.stream(shell, from, Math.min(shell.length, from + 4)))
                                .toArray());
            }
        }
        return result;
    }
}
