package akkagjf.actors.ensemble;

import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.Json;
import akkagjf.engine.io.output.JsonValue;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.plan.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Checkpoints of a ladder's points that belong together, in a file beside its rounds. Each folder keeps two checkpoints, and gets at most
 * one more before the next cut is written, so it always has that of the last.
 *
 * @param checkpoints the output index of each point's; none before the first cut
 * @param replicas the one that each point holds there
 * @param roundBytes the length of the record of its rounds
 * @param steps the length that the points have been given since they began, or zero
 */
record Cut(List<Long> checkpoints, List<Integer> replicas, long roundBytes, long steps, boolean finished) {
    static Cut start(Ladder ladder, long steps) {
        return new Cut(List.of(), ladder.points().stream().map(Point::number).toList(), 0, steps, false);
    }

    static Cut read(Ladder ladder, Path sweep) {
        JsonValue json = JsonValue.read(file(ladder, sweep), "Delete it, to have its ladder start again.");
        List<Integer> replicas = json.get("replicas").list(replica -> (int) replica.whole());
        return replicas.size() != ladder.points().size()
                ? start(ladder, 0)
                : new Cut(
                        json.get("checkpoints").list(JsonValue::whole),
                        replicas,
                        json.get("round_bytes").whole(),
                        json.get("steps").whole(),
                        json.get("finished").flag());
    }

    void write(Ladder ladder, Path sweep) throws IOException {
        AtomicFile.write(
                file(ladder, sweep),
                Json.of(new TreeMap<>(Map.<String, Object>of(
                        "checkpoints",
                        checkpoints,
                        "replicas",
                        replicas,
                        "round_bytes",
                        roundBytes,
                        "steps",
                        steps,
                        "finished",
                        finished))));
    }

    private static Path file(Ladder ladder, Path sweep) {
        return ladder.home(sweep).resolve(RunFiles.SWEEP_CUT);
    }
}
