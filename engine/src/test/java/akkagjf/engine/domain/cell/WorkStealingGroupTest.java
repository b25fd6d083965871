package akkagjf.engine.domain.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.forces.pair.SharedLoop;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkStealingGroupTest {
    private static final NeighborSettings SETTINGS = new NeighborSettings(0.3, 4, 0.3);

    /** The three take one sum, split sums, and the exact path. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "style = lj",
                "style = morse, d0 = 1, alpha = 6, r0 = 1.1",
                "style = lj, epsilon = 1e4, sigma = 1.04"
            })
    void helpChangesNoBit(String pair) {
        Job job = Fixtures.job(
                "system.lattice { kind = fcc, cells = [12, 6, 6], density = 0.9, fractions { A = 1, B = 1 } }\n"
                        + "pair { cutoff = 2.5, " + pair
                        + " }, thermostat { temperature = 1, friction = 1 }, run { dt = 1e-4, steps = 1 }");
        String unaided = stateWith(job, WorkStealingGroup.ofOneThread());
        // A helper that comes at once takes every batch, and one on another thread takes any number.
        assertThat(stateWith(job, new WorkStealingGroup(Runnable::run, 1))).isEqualTo(unaided);
        try (ExecutorService other = Executors.newSingleThreadExecutor()) {
            assertThat(stateWith(job, new WorkStealingGroup(other, 1))).isEqualTo(unaided);
        }
    }

    @Test
    void eachBatchIsTakenOnceAndAHelpersFailureReachesTheOwner() {
        SharedLoop loop = SharedLoop.unaided();
        List<Integer> helped = new ArrayList<>();
        loop.open(9, batch -> {
            helped.addAll(List.of(batch, loop.takeLast()));
            throw new OutOfMemoryError();
        });
        assertThat(loop.takeFirst()).isZero();
        loop.help();
        assertThat(helped).containsExactly(8, 7);
        assertThat(IntStream.generate(loop::takeFirst).limit(7)).containsExactly(1, 2, 3, 4, 5, 6, SharedLoop.NONE);
        assertThatThrownBy(loop::close).isInstanceOf(OutOfMemoryError.class);
    }

    private static String stateWith(Job job, WorkStealingGroup workStealing) {
        Model model = job.model();
        LockStep cells = new LockStep(
                model,
                PairTerms.of(model),
                StageInitializer.of(model, job.configuration()),
                new CellResources(Kernels.VECTOR, workStealing, () -> 0),
                Grid.even(new Shape(2, 1, 1)),
                SETTINGS);
        cells.advance(9);
        return new StateHash().add(cells.state()).finish();
    }
}
