package akkagjf.engine.domain.ensemble;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The forces of another point of a sweep, without its springs.
 *
 * @param digest as in {@link Distribution#forces}
 */
public record OtherForces(
        String digest, BiFunction<RunState, Long, Model> models, BiFunction<RunState, Long, PairTerms> terms) {
    /** The energy that they give a whole state. It is infinite if they forbid it, and NaN if they cannot be applied to it. */
    double energy(Model own, long step, Particles particles, Kernels kernels) {
        try {
            Model other = models.apply(own.state(), step);
            Box box = own.box();
            boolean seesAcross = IntStream.range(0, box.dimension())
                    .anyMatch(axis -> box.isPeriodic(axis)
                            ? 2 * other.longestCutoff() > box.length(axis)
                            : other.reach() > 2 * box.extent(axis).padding());
            if (seesAcross
                    || other.columns().stream()
                            .anyMatch(column ->
                                    column.isAnchor() && !own.columns().contains(column))) {
                return Double.NaN;
            }
            return LockStep.potentialEnergy(
                            other, terms.apply(own.state(), step), other.admit(particles, Optional.of(own)), kernels)
                    + other.tailVirial() / 3;
        } catch (UnstableException e) {
            return e.isOutreached() ? Double.NaN : Double.POSITIVE_INFINITY;
        } catch (BadInputException _) {
            return Double.NaN;
        }
    }
}
