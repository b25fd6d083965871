package akkagjf.engine.domain.cell;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.kernel.Kernels;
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
