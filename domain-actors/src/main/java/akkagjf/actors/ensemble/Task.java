package akkagjf.actors.ensemble;

import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.SharedStages;
import java.util.List;
import java.util.Optional;

/**
 * The work of one member: a point, a ladder of points, or the stages that some points share.
 *
 * @param shared the run of the stages that it shares with others, or that it is
 * @param steps the length that finished points are to be brought to; zero to have them go on as they are
 */
record Task(Ladder ladder, Optional<SharedStages.Run> shared, boolean isShared, long steps) {
    /** The names of its folders. */
    List<String> names() {
        return isShared
                ? List.of(shared.orElseThrow().name())
                : ladder.points().stream().map(Point::name).toList();
    }

    String name() {
        return names().getFirst();
    }

    int seats() {
        return ladder.points().size();
    }

    Task withSteps(long more) {
        return new Task(ladder, shared, isShared, more);
    }
}
