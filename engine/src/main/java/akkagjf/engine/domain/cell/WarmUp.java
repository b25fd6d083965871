package akkagjf.engine.domain.cell;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Has the JVM compile the code of a step, by running a {@link TrialSystem} of a run's model. Interpreted vector code is a
 * hundred times slower, and one slow cell holds up all the others.
 */
public final class WarmUp {
    private static final int SIDE = 10;
    private static final int STEPS = 24;

    /** The warm-up ends when the compilers have worked for under a tenth of such a time. */
    private static final Duration QUIET = Duration.ofMillis(600);

    private WarmUp() {}

    public static void run(Model model, PairTerms terms, Kernels kernels, Duration longest) {
        long began = System.nanoTime();
        Model measured = model.measuredAtEveryStep();
        OptionalDouble spacing = longest.isZero() ? OptionalDouble.empty() : stableSpacing(measured, terms, kernels);
        long looked = System.nanoTime();
        long compiled = compilerMillis();
        while (spacing.isPresent() && System.nanoTime() - began < longest.toNanos()) {
            survives(measured, terms, kernels, spacing.getAsDouble());
            Stream<double[]> _ = TrialRotation.of(model, kernels);
            if (System.nanoTime() - looked > QUIET.toNanos()) {
                if (compilerMillis() - compiled < QUIET.toMillis() / 10) {
                    return;
                }
                looked = System.nanoTime();
                compiled = compilerMillis();
            }
        }
    }

    /** The densest trial system that does not blow up. */
    static OptionalDouble stableSpacing(Model model, PairTerms terms, Kernels kernels) {
        return Arrays.stream(TrialSystem.spacings(model))
                .sorted()
                .filter(spacing -> survives(model, terms, kernels, spacing))
                .findFirst();
    }

    private static boolean survives(Model model, PairTerms terms, Kernels kernels, double spacing) {
        int side = Math.clamp((long) (model.box().shortestSide() / spacing), 3, SIDE);
        NeighborSettings settings = new NeighborSettings(0.2 * model.reach(), 4, NeighborSettings.widestMargin(model));
        try {
            LockStep cells = TrialSystem.inCells(
                    model, terms, CellResources.ofOneThread(kernels), TrialSystem.of(model, side, spacing), settings);
            if (!cells.tryAdvance(STEPS)) {
                return false;
            }
            cells.sample();
            cells.checkForces();
            cells.state();
            return true;
        } catch (UnstableException _) {
            return false;
        }
    }

    private static long compilerMillis() {
        return Optional.ofNullable(java.lang.management.ManagementFactory.getCompilationMXBean())
                .filter(java.lang.management.CompilationMXBean::isCompilationTimeMonitoringSupported)
                .map(java.lang.management.CompilationMXBean::getTotalCompilationTime)
                .orElse(0L);
    }
}
