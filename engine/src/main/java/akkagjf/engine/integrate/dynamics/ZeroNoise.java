package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the mean of a group's random forces away from each, so that they sum to zero. That takes a sum over all cells in
 * every step.
 *
 * @param strengths for each kind of the group, its random force per unit of σ, give or take a common factor; else zero
 */
public record ZeroNoise(List<Double> strengths) implements Force {
    /** A group's key for it. */
    public record Spec(
            @Key(value = "Whether the group's random forces are made to sum to zero", usual = "false")
            boolean zeroNoise) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*",
            Spec.class,
            (spec, group, model) ->
                    spec.zeroNoise ? List.of(of(model, model.population().members(group))) : List.of(),
            Feature.Trait.JUST_IN_DYNAMICS);

    private static ZeroNoise of(Model model, BitSet members) {
        List<Motion> motions = model.population().motions();
        if (model.hasUnequalInertia()
                || model.components(Bodies.class).stream()
                        .anyMatch(bodies -> bodies.turns() && bodies.moved().intersects(members))) {
            throw new KeyException(
                    "zero-noise",
                    "cannot go with rigid bodies, or with masses that differ within a type. Remove it, or use momentum.");
        }
        return new ZeroNoise(IntStream.range(0, motions.size())
                .mapToObj(kind -> members.get(kind)
                        ? Math.sqrt(motions.get(kind).step().x()
                                * motions.get(kind).step().mass())
                        : 0)
                .toList());
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        Noise noise = new ScalarNoise(cell.model.seed());
        BitSet kinds = cell.model.population().kindsWhere(kind -> strengths.get(kind) > 0);
        return new ForceTerm() {
            @Override
            public ExactSum[] contribute() {
                ExactSum[] sums = ExactSum.zeros(3);
                float[][] sigma = new float[3][cell.particles.count];
                noise.draw(Purpose.THERMOSTAT, cell.step, cell.particles.id, 0, cell.particles.count, sigma);
                cell.forEach(
                        kinds,
                        slot -> IntStream.range(0, 3)
                                .forEach(axis -> sums[axis].add(strengths.get(cell.kind(slot)) * sigma[axis][slot])));
                return sums;
            }

            @Override
            public void takeTotals(double[] totals) {
                cell.noiseOffsets = cell.noiseOffsets.length > 0 ? cell.noiseOffsets : new float[3][strengths.size()];
                long count = cell.model.population().count(kinds);
                kinds.stream()
                        .forEach(kind -> IntStream.range(0, 3)
                                .forEach(axis -> cell.noiseOffsets[axis][kind] =
                                        (float) (totals[axis] / count / strengths.get(kind))));
            }

            @Override
            public void addTo(Forces forces) {}

            @Override
            public void measure(TermSums sums) {}
        };
    }
}
