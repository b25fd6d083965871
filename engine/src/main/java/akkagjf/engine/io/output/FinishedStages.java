package akkagjf.engine.io.output;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.StageDescription;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The results of the stages that a run has finished. Every checkpoint holds them, and a script may have any number, so
 * its older ones move into a growing file.
 */
final class FinishedStages {
    private static final int MOST_HELD = 100;

    /** Of the specs that the held stages have. */
    private static final int MOST_BYTES = 1 << 20;

    private static final String INDEX = "index";

    private final Timeline timeline;
    private final Path file;
    private final List<StageResult> held;

    /** The models of those, since making one again would take as long as a short stage. */
    private final IdentityHashMap<StageResult, Summary.Stage> modelled = new IdentityHashMap<>();

    FinishedStages(Timeline timeline, Path folder, List<StageResult> held) {
        this.timeline = timeline;
        file = RunFiles.in(folder, RunFiles.EARLIER_STAGES);
        this.held = new ArrayList<>(held);
    }

    List<StageResult> held() {
        return List.copyOf(held);
    }

    /** A script's stage of no steps has no averages, and counts just as long as there is no other. */
    void add(Model model, StageResult stage) {
        boolean scripted = !stage.state().opening().spec().isEmpty();
        held.removeIf(earlier -> scripted && isEmpty(earlier));
        if (!scripted || held.isEmpty() || !isEmpty(stage)) {
            held.add(stage);
        }
        modelled.put(stage, new Summary.Stage(model, stage));
        Set<Integer> kept = held.stream().map(each -> each.state().stage()).collect(Collectors.toSet());
        modelled.keySet().removeIf(known -> !kept.contains(known.state().stage()));
    }

    /** Moves the oldest of a script's stages to the file, but not the one that the summary's averages are of. */
    void moveOldest(GrowingFiles files) throws IOException {
        for (int nth = 0; nth < held.size() - 1 && isCrowded(); ) {
            StageResult oldest = held.get(nth);
            if (isAveraged(oldest) && held.stream().skip(nth + 1L).noneMatch(this::isAveraged)) {
                nth++;
                continue;
            }
            for (Map<String, Object> entry : StageEntries.of(modelled(held.remove(nth)))) {
                entry.put(INDEX, oldest.state().stage());
                FrameWriter.write(files.get(RunFiles.EARLIER_STAGES), Json.line(entry));
            }
        }
    }

    /** Takes so many bytes of the file. */
    Summary summary(long length, String stateSha256, Summary.Effort effort, Summary.Trust trust) throws IOException {
        Map<Integer, List<Map<String, Object>>> entries = new TreeMap<>();
        try (InputStream in = length == 0 ? InputStream.nullInputStream() : Files.newInputStream(file)) {
            new String(in.readNBytes(Math.toIntExact(length)), StandardCharsets.UTF_8)
                    .lines()
                    .map(Json::parse)
                    .forEach(entry -> entries.computeIfAbsent(
                                    ((Number) requireNonNull(entry.remove(INDEX))).intValue(), _ -> new ArrayList<>())
                            .add(entry));
        }
        List<Summary.Stage> stages = held.stream().map(this::modelled).toList();
        stages.forEach(stage -> entries.put(stage.result().state().stage(), StageEntries.of(stage)));
        // The doubts about a script's earlier stages stand in their entries alone.
        List<String> warnings = held.stream()
                .filter(stage -> stage.state().opening().spec().isEmpty() || stage.equals(held.getLast()))
                .flatMap(stage -> stage.warnings().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (trust.forceErrorAtEnd() > ForceError.DOUBTFUL) {
            warnings.add(
                    "The pair forces differ from a double-precision sum by "
                            + Words.number(100 * trust.forceErrorAtEnd(), 2)
                            + "% of their size. That is too little to change the physics, but more than usual: the potential is very steep, or the box very large.");
        }
        if (trust.ewaldError() > 1) {
            warnings.add(
                    "The forces of the Ewald sum have " + Words.number(trust.ewaldError(), 2)
                            + " times the error that was asked for. The charges are spread unevenly, or the box has grown since the mesh was chosen. Ask for more accuracy, or begin a new stage.");
        }
        return new Summary(
                stages.reversed().stream()
                        .filter(stage -> stage.model().schedule().frame().averaged())
                        .findFirst()
                        .orElse(stages.getLast()),
                entries.values().stream().flatMap(List::stream).toList(),
                stateSha256,
                effort,
                trust,
                warnings);
    }

    private boolean isCrowded() {
        int bytes = held.stream()
                .mapToInt(stage -> stage.state()
                        .opening()
                        .spec()
                        .map(StageDescription::size)
                        .orElse(0))
                .sum();
        return bytes > MOST_BYTES || (bytes > 0 && held.size() > MOST_HELD);
    }

    private Summary.Stage modelled(StageResult stage) {
        return modelled.computeIfAbsent(
                stage, _ -> new Summary.Stage(timeline.at(stage.state(), stage.lastStep()), stage));
    }

    private static boolean isEmpty(StageResult stage) {
        return stage.lastStep() == stage.state().opening().step();
    }

    private boolean isAveraged(StageResult stage) {
        return modelled(stage).model().schedule().frame().averaged();
    }
}
