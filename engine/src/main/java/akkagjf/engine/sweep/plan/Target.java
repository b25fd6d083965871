package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.StageKeys;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spec.model.ForcesDigest;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Species;
import com.typesafe.config.Config;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The stage of a point that its results are of, as far as that is known before it runs.
 *
 * @param run that of the whole point
 * @param keys of the stage, complete in themselves
 * @param model with nobody in any group
 * @param particles a digest of what its particles are, and of where they are if that has a lasting effect
 */
public record Target(RunSpec run, Config keys, Model model, Distribution distribution, String particles) {
    /** Reads the point's input. */
    static Target of(Settings settings) {
        try (Job job = Scripts.prepare(settings, _ -> {})) {
            RunSpec spec =
                    Scripts.areOfScript(settings) ? Scripts.chiefStage(settings).orElse(job.spec()) : job.spec();
            List<Model> stages = spec.timeline(_ -> {}).outline();
            Model model = stages.reversed().stream()
                    .filter(stage -> stage.schedule().frame().averaged())
                    .findFirst()
                    .orElse(stages.getLast());
            int place = model.state().stage();
            StageSpec stage = spec.description().stages().get(place);
            boolean held = model.columns().stream().anyMatch(Column::isAnchor)
                    || stage.blocks().groups().values().stream()
                            .anyMatch(group ->
                                    group.freeze().isPresent() || group.move().isPresent());
            return new Target(
                    job.spec(),
                    StageKeys.of(spec.settings()).get(place).withoutPath(SweepKeys.BLOCK),
                    model,
                    Distribution.of(model, ForcesDigest.of(stage)),
                    digest(job.configuration(), held)
                            + List.of(
                                    spec.system().counts(),
                                    spec.system().bonds(),
                                    spec.system().charges(),
                                    model.species().stream().map(Species::mass).toList()));
        }
    }

    /** Empty if the input is refused, which the point will say in its turn. */
    static Optional<Target> ifValid(Supplier<Settings> settings) {
        try {
            return Optional.of(of(settings.get()));
        } catch (BadInputException _) {
            return Optional.empty();
        }
    }

    /** That of the first point whose input can be read. If none can, it throws the reason of the first. */
    static Target ofFirst(List<Point> points, Function<Point, Settings> settings) {
        return points.stream()
                .flatMap(point -> ifValid(() -> settings.apply(point)).stream())
                .findFirst()
                .orElseGet(() -> of(settings.apply(points.getFirst())));
    }

    String stage() {
        return model.schedule().frame().name();
    }

    /** What a key does that makes another point of this one. */
    Role changeTo(Target other) {
        if (!particles.equals(other.particles) || !distribution.space().equals(other.distribution.space())) {
            return Role.SYSTEM;
        }
        return !distribution.forces().equals(other.distribution.forces())
                ? Role.FORCES
                : distribution.equals(other.distribution) ? Role.NONE : Role.STATE;
    }

    private static String digest(Configuration start, boolean withPositions) {
        StateHash hash = new StateHash();
        start.batches().forEachRemaining(batch -> {
            Particles still = batch.slice(0, batch.count);
            for (int axis = 0; axis < 3; axis++) {
                Arrays.fill(still.velocity[axis], 0);
                if (!withPositions) {
                    Arrays.fill(still.ticks[axis], 0);
                    Arrays.fill(still.tickFraction[axis], 0);
                }
            }
            hash.add(still).addLinks(still);
        });
        return hash.finish();
    }
}
