package akkagjf.engine.sweep.results;

import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.plan.Ladder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * One round of replica exchange in a ladder, as a line of its record.
 *
 * @param pairing the place among the ladder's of the one that was tried, or −1 in a stage that does not count for the statistics
 * @param replicas for each of its points, the replica that it holds afterwards. A replica has the number of the point that it began at
 * @param works what each pair's swap cost in kT
 */
public record Round(long step, int pairing, int[] replicas, double[] works) {
    public String line() {
        return Stream.of(
                        Stream.of(step, pairing),
                        Arrays.stream(replicas).boxed(),
                        Arrays.stream(works).mapToObj(work -> (float) work))
                .flatMap(part -> part)
                .map(String::valueOf)
                .collect(Collectors.joining(" ", "", "\n"));
    }

    /** Those of a ladder, up to any that a killed sweep has left unfinished. */
    static List<Round> all(Ladder ladder, Path sweep) {
        Path path = ladder.home(sweep).resolve(RunFiles.SWEEP_ROUNDS);
        List<Round> rounds = new ArrayList<>();
        if (!Files.exists(path)) {
            return rounds;
        }
        int size = ladder.points().size();
        try (TextFile file = TextFile.open(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                double[] numbers = Stream.of(StringUtils.split(line))
                        .mapToDouble(word -> NumberUtils.toDouble(word, Double.NaN))
                        .toArray();
                int pairing = numbers.length < 2 ? 0 : (int) numbers[1];
                if (pairing >= ladder.pairings().size()
                        || numbers.length
                                != 2
                                        + size
                                        + (pairing < 0
                                                ? 0
                                                : ladder.pairings().get(pairing).size())) {
                    break;
                }
                rounds.add(new Round(
                        (long) numbers[0],
                        pairing,
                        Arrays.stream(numbers, 2, 2 + size)
                                .mapToInt(number -> (int) number)
                                .toArray(),
                        Arrays.copyOfRange(numbers, 2 + size, numbers.length)));
            }
        }
        return rounds;
    }
}
