package akkagjf.deploy.report;

import akkagjf.actors.store.LatestState;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Why a run has failed, as its partial summary has it.
 *
 * @param particle the id of the one at which it did, or 0
 */
record Failure(String message, int particle) {
    private static final int NEIGHBOURS = 4;

    static Optional<Failure> of(JsonNode summary) {
        JsonNode failure = summary.path("failure");
        return failure.isMissingNode()
                ? Optional.empty()
                : Optional.of(new Failure(
                        failure.path("message").asString(),
                        failure.path("particle").asInt()));
    }

    /** The place of its particle in a state's sample. */
    OptionalInt slotIn(LatestState state) {
        return IntStream.range(0, state.sample().count)
                .filter(slot -> state.sample().id[slot] == particle)
                .findFirst();
    }

    /** Adds its message, and a table of its particle and the nearest others in a state before it. */
    void describe(Page page, Optional<LatestState> before) {
        page.heading("Why the run has failed");
        page.paragraph(message);
        before.ifPresent(state -> slotIn(state).ifPresent(culprit -> {
            Particles sample = state.sample();
            Box box = state.model().box();
            IntToDoubleFunction distance = slot -> length(axis ->
                    box.nearestImage(axis, sample.coordinate(box, axis, slot) - sample.coordinate(box, axis, culprit)));
            page.paragraph("Particle " + particle + " and the nearest of those that are drawn below, at step "
                    + state.step() + ":");
            page.table(
                    List.of("particle", "type", "molecule", "x", "y", "z", "speed", "distance"),
                    IntStream.range(0, sample.count)
                            .boxed()
                            .sorted(Comparator.comparingDouble(distance::applyAsDouble))
                            .limit(1 + NEIGHBOURS)
                            .map(slot -> Stream.concat(
                                            Stream.of(
                                                    Integer.toString(sample.id[slot]),
                                                    state.model()
                                                            .output()
                                                            .typeNames()
                                                            .get(sample.type[slot]),
                                                    Integer.toString(
                                                            sample.linked
                                                                    ? Connectivity.molecule(sample.links[slot])
                                                                    : 0)),
                                            DoubleStream.of(
                                                            sample.wrapped(box, 0, slot),
                                                            sample.wrapped(box, 1, slot),
                                                            sample.wrapped(box, 2, slot),
                                                            length(axis -> sample.velocity[axis][slot]),
                                                            distance.applyAsDouble(slot))
                                                    .mapToObj(Words::number))
                                    .toList())
                            .toList());
        }));
    }

    private static double length(IntToDoubleFunction vector) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(vector)
                .map(part -> part * part)
                .sum());
    }
}
