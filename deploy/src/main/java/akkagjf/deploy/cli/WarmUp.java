package akkagjf.deploy.cli;

import akkagjf.engine.cell.LockStep;
import akkagjf.engine.cell.Pace;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Settings;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Shape;
import java.nio.file.Path;

/**
 * Runs a tiny liquid on the side while Akka starts, or a node waits. Vector code is slower than anything until it is
 * compiled, and this gets the JIT going before the first real step.
 */
final class WarmUp {
    private static final String LIQUID = """
        system.lattice { kind = fcc, cells = [3, 3, 3], density = 0.85 }
        pair { style = lj, cutoff = 1.5 }
        thermostat { temperature = 1, friction = 1 }
        run { dt = 0.005, steps = 0 }
        """;
    private static final int STEPS = Integer.getInteger("ws", 20);

    private WarmUp() {}

    static void start() {
        if (!Boolean.getBoolean("gjf.scalar-kernel") && STEPS > 0) {
            Thread.ofPlatform().name("warm-up").daemon().start(WarmUp::run);
        }
    }

    private static void run() {
        try (Job job = Job.prepare(Settings.parse(LIQUID, "the warm-up", Path.of("")), _ -> {})) {
            LockStep liquid = new LockStep(
                    job.model(),
                    job.configuration(),
                    Kernels.best(),
                    Grid.even(new Shape(1, 1, 1)),
                    new Pace(0.1, 1, 0));
            liquid.sample();
            liquid.advance(STEPS);
        }
    }
}
