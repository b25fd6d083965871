package akkagjf.deploy.report;

import akkagjf.actors.store.LatestState;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a run's stages begin, and which part of it is averaged, in its time.
 *
 * @param averaged the first and the last time, or nothing
 */
record StageTimes(List<Chart.Mark> marks, List<Double> averaged) {
    static final StageTimes UNKNOWN = new StageTimes(List.of(), List.of());

    static StageTimes of(LatestState state) {
        List<Model> stages = Stream.concat(state.earlierStages().stream(), Stream.of(state.model()))
                .toList();
        List<Chart.Mark> marks = stages.stream()
                .filter(stage -> stage.schedule().frame().dynamic())
                .flatMap(StageTimes::marks)
                .toList();
        return new StageTimes(
                marks.size() > 1 ? marks : List.of(),
                stages.reversed().stream()
                        .filter(stage -> stage.schedule().frame().averaged())
                        .findFirst()
                        .map(stage -> List.of(
                                stage.time(stage.schedule().measuredFrom()),
                                stage.time(stage.schedule().lastStep())))
                        .orElse(List.of()));
    }

    private static Stream<Chart.Mark> marks(Model stage) {
        Schedule schedule = stage.schedule();
        if (!schedule.frame().name().isEmpty()) {
            return Stream.of(new Chart.Mark(schedule.frame().name(), stage.time(schedule.firstStep())));
        }
        List<Long> ends = List.of(
                0L,
                schedule.relaxedFrom(),
                schedule.relaxedFrom() + schedule.melt().steps(),
                schedule.measuredFrom(),
                schedule.lastStep());
        return IntStream.range(0, 4)
                .filter(phase -> ends.get(phase) < ends.get(phase + 1))
                .mapToObj(phase -> new Chart.Mark(
                        List.of("relax", "melt", "equilibrate", "measure").get(phase), stage.time(ends.get(phase))));
    }

    /** A chart against time, with the marks, and scaled to the averaged part. */
    Chart on(Chart chart) {
        return new Chart(
                chart.title(), chart.x(), chart.y(), chart.curves(), chart.levels(), marks, averaged, List.of());
    }
}
