package akkagjf.engine.output;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.analysis.Analysis;
import akkagjf.engine.analysis.Snapshot;
import akkagjf.engine.failure.Words;
import akkagjf.engine.force.ForceError;
import akkagjf.engine.formats.TrajectoryFormat;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Timeline;
import akkagjf.engine.observe.Observable;
import akkagjf.engine.observe.Observables;
import akkagjf.engine.observe.Recorder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a run's samples and states, given in the order of their steps, into the files of its folder. */
public final class Recording implements Closeable {
    /** How far a recording has come: the lengths of its growing files, each observable's running sums, and the stages before. */
    public record Mark(Map<String, Long> fileLengths, Map<String, double[]> accumulators, List<StageResult> stages) {}

    private final Timeline timeline;
    private final Path folder;
    private final GrowingFiles files;
    private final List<StageResult> stages = new ArrayList<>();

    private Findings findings;
    private List<Observable> observables;
    private List<Analysis.Analyser> analysers;
    private String stateSha256 = "";

    /** The final state, and its step. */
    private Map.@Nullable Entry<RunState, Long> last;

    /** Starts in the stage of a model. */
    public Recording(Timeline timeline, Model model, Path folder) {
        this.timeline = timeline;
        this.folder = folder;
        files = new GrowingFiles(folder);
        begin(model);
    }

    private void begin(Model model) {
        findings = new Findings(model, folder, files);
        observables = Observables.of(model);
        analysers = model.components(Analysis.class).stream()
                .map(analysis -> analysis.start(model))
                .toList();
    }

    private Stream<Recorder> recorders() {
        return Stream.concat(observables.stream(), analysers.stream());
    }

    /** Takes the totals of the observables that are due at a step. */
    public void record(RunState state, long step, List<double[]> totals) {
        Model now = timeline.at(state, step);
        Iterator<double[]> next = totals.iterator();
        for (Observable observable : observables) {
            if (observable.isDue(step)) {
                observable.record(now, step, next.next(), findings);
            }
        }
    }

    public StateSink frame(RunState state, long step) throws IOException {
        Model now = timeline.at(state, step);
        TrajectoryFormat format = TrajectoryFormat.named(now.output().trajectoryFormat());
        Optional<StateSink> trajectory = now.output().wantsFrame(step)
                ? Optional.of(new TrajectoryFrame(
                        files.get(format.file()), format.writer().apply(now), step))
                : Optional.empty();
        List<Analysis> analyses = now.components(Analysis.class);
        List<Analysis.Analyser> due = IntStream.range(0, analyses.size())
                .filter(nth -> analyses.get(nth).needsFrame(now, step))
                .mapToObj(analysers::get)
                .toList();
        return due.isEmpty()
                ? trajectory.orElseThrow()
                : new MeasuredFrame(trajectory, particles -> {
                    Snapshot snapshot = new Snapshot(now, step, particles);
                    due.forEach(analyser -> analyser.record(snapshot, findings));
                });
    }

    public StateSink finalState(RunState state, long step) throws IOException {
        last = Map.entry(state, step);
        return new FinalState(timeline.at(state, step), folder, step, hash -> stateSha256 = hash);
    }

    /** Goes on from a stage that ended at a step to the next, unless it has done so before. */
    public void advance(RunState ended, long step, Model next) {
        if (ended.stage() == stages.size()) {
            closeStage(ended, step);
            begin(next);
        }
    }

    private void closeStage(RunState state, long step) {
        Model model = timeline.at(state, step);
        recorders().forEach(recorder -> recorder.finish(findings));
        model.components().forEach(component -> component.warnings(model).forEach(findings::warnAlways));
        stages.add(new StageResult(state, step, findings.estimates, findings.warnings));
    }

    /** Forces the files to the disk. */
    public void sync() throws IOException {
        files.sync();
    }

    /** Says how far the recording has come. */
    public Mark mark() throws IOException {
        return new Mark(
                files.lengths(),
                recorders()
                        .collect(Collectors.toMap(
                                Recorder::name, each -> each.accumulators().save())),
                List.copyOf(stages));
    }

    /** Goes back to a mark, dropping whatever was written after it. */
    public void rewind(Mark mark) throws IOException {
        for (Map.Entry<String, Long> file : mark.fileLengths.entrySet()) {
            files.cutBack(file.getKey(), file.getValue());
        }
        for (TrajectoryFormat format : TrajectoryFormat.ALL) {
            if (mark.fileLengths.containsKey(format.file())) {
                format.writer().apply(timeline.outline().getFirst()).truncated(files.get(format.file()));
            }
        }
        stages.addAll(mark.stages);
        recorders().forEach(each -> each.accumulators().restore(requireNonNull(mark.accumulators.get(each.name()))));
    }

    /** Writes the summary, after the final state. */
    public Summary finish(Summary.Effort effort, Summary.Trust trust) throws IOException {
        closeStage(requireNonNull(last).getKey(), last.getValue());
        List<String> warnings = stages.stream()
                .flatMap(stage -> stage.warnings().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (trust.forceErrorAtEnd() > ForceError.DOUBTFUL) {
            warnings.add(
                    "The pair forces differ from a double-precision sum by "
                            + Words.number(100 * trust.forceErrorAtEnd(), 2)
                            + "% of their size. That is too little to change the physics, but more than usual: the potential is very steep, or the box very large.");
        }
        Summary summary = new Summary(
                stages.stream()
                        .map(stage -> new Summary.Stage(timeline.at(stage.state(), stage.lastStep()), stage))
                        .toList(),
                stateSha256,
                effort,
                trust,
                warnings);
        AtomicFile.write(folder.resolve(Summary.FILE), summary.toJson());
        return summary;
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
