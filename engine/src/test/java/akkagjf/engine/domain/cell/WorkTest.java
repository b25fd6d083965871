package akkagjf.engine.domain.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.lanes.Lanes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The same bits can come with any amount of waste, so this bounds what can be counted. Each bound follows from the geometry. */
class WorkTest {
    private static final int STEPS = 100;
    private static final double DENSITY = 0.8;
    private static final double CUTOFF = 2.5;
    private static final NeighborSettings SETTINGS = new NeighborSettings(0.6, 10, 0.4);

    private static final Job LIQUID = Fixtures.job("""
            system.lattice { kind = fcc, cells = [12, 8, 8], density = %s }, pair { style = lj, cutoff = %s }
            thermostat { temperature = 1.5, friction = 1 }, run { dt = 0.005, steps = 1000 }
            """.formatted(DENSITY, CUTOFF));

    /** It would fail if the whole skin were walked in every step, or a pair were listed from both of its sides. */
    @Test
    void aFairShareOfTheLanesHoldsAPairInRange() {
        Costs.Tally cell = costs("1x1x1").getFirst();
        long particles = LIQUID.model().particles();
        double tiles = (double) cell.work() / STEPS - Cell.TILES_PER_PARTICLE * particles;
        double pairs = particles * DENSITY * 4 * Math.PI / 3 * Math.pow(CUTOFF, 3) / 2;
        assertThat(pairs / (16 * tiles)).isBetween(0.25, 1.0);
        assertThat(cell.haloBytes()).isZero();
    }

    /** It would fail if each step, or each second one, made a new list. */
    @Test
    void aListLastsUntilTheSkinIsUsedUp() {
        assertThat(costs("1x1x1").getFirst().sorts()).isBetween(STEPS / 25L, STEPS / 8L);
        assertThat(costs("2x1x1")).allSatisfy(cell -> assertThat(cell.sorts()).isBetween(STEPS / 10L, STEPS / 5L));
    }

    /** It would fail if a halo were too deep, if a ghost were sent twice, or if its id and type came with every step. */
    @Test
    void aHaloHasTwelveBytesForEachParticleNearAFace() {
        Box box = LIQUID.model().box();
        double ghosts = 2 * DENSITY * box.length(1) * box.length(2) * (CUTOFF + 2 * SETTINGS.margin());
        assertThat(costs("2x1x1"))
                .allSatisfy(cell ->
                        assertThat((double) cell.haloBytes() / STEPS / ghosts).isBetween(11.0, 14.0));
    }

    /** It would fail if the small particles were listed as far as the large ones, or if a shell of the list came into use too late. */
    @Test
    void aMixtureOfRangesPaysForItsPairsAndHasTheScalarBits() {
        Job mixture = Fixtures.job("""
        system.lattice { kind = fcc, cells = [8, 6, 6], density = 0.8, fractions { A = 1, B = 7 } }
        pair { style = wca, coefficients = [{ types = [A, B], style = none }, { types = [B, B], sigma = 0.3 }] }
        thermostat { temperature = 1.5, friction = 1 }, run { dt = 0.002, steps = 1000 }
        """);
        LockStep cells = new LockStep(
                mixture.model(),
                mixture.configuration(),
                Kernels.VECTOR,
                Grid.even(new Shape(2, 1, 1)),
                new NeighborSettings(0.6, 20, 0.5));
        LockStep scalar = new LockStep(
                mixture.model(),
                mixture.configuration(),
                Kernels.SCALAR,
                Grid.even(new Shape(1, 1, 1)),
                Fixtures.EVERY_STEP);
        cells.advance(4 * STEPS);
        scalar.advance(4 * STEPS);
        assertThat(cells.state().velocity).isDeepEqualTo(scalar.state().velocity);
        assertThat(Fixtures.energies(mixture, cells)).isEqualTo(Fixtures.energies(mixture, scalar));
        assumeTrue(Lanes.COUNT > Sites.CLUSTER, "vectors of four lanes always go by tiles");
        // An ideal gas has 1.1 pairs for each particle within the cutoffs and the whole skin, and this list has three
        // tiles for each.
        double work =
                (double) cells.takeCosts().stream().mapToLong(Costs.Tally::work).sum()
                        / (4 * STEPS)
                        / mixture.model().particles();
        assertThat(work - Cell.TILES_PER_PARTICLE).isBetween(0.05, 1.1);
    }

    private static List<Costs.Tally> costs(String grid) {
        LockStep cells = new LockStep(
                LIQUID.model(), LIQUID.configuration(), Kernels.VECTOR, Grid.even(Shape.parse(grid)), SETTINGS);
        // The lattice melts first.
        cells.advance(2 * STEPS);
        cells.takeCosts();
        cells.advance(STEPS);
        return cells.takeCosts();
    }
}
