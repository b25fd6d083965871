package akkagjf.engine.io.output;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.StageSurvey;
import akkagjf.engine.io.formats.TrajectoryFormat;
import akkagjf.engine.measure.analysis.Analysis;
import akkagjf.engine.measure.analysis.Snapshot;
import akkagjf.engine.measure.observable.Observable;
import akkagjf.engine.measure.observable.Observables;
import akkagjf.engine.measure.observable.Recorder;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Turns a run's samples and states, given in the order of their steps, into the files of its folder. */
public final class Recording implements Closeable {
    /** How far a recording has come: the lengths of its growing files, each observable's running sums, the stages before, and its stage source's notes. */
    public record Mark(
            Map<String, Long> fileLengths,
            Map<String, double[]> accumulators,
            List<StageResult> stages,
            String notes) {}

    /** The model and the particles that a stage begins with. */
    public record Beginning(Model model, InitialState initialState) {}

    /** Among a mark's numbers, the generation of the stage source's files. */
    private static final String GENERATION = "generation of files";

    private final Timeline timeline;
    private final Path folder;
    private final GrowingFiles files;
    private final ScriptFiles scripted;
    private final Optional<StageSource> stageSource;
    private FinishedStages stages;
    /** That of the stage under way, if the stage source has given it. */
    private StageSource.@Nullable Turn turn;

    private boolean begun;
    private int stage;
    /** The readout's sums, while they wait for the state of their step. */
    private double[] sums = {};

    private ResultFiles findings;
    private List<Observable> observables;
    private List<Analysis.Analyser> analysers;
    private String stateSha256 = "";

    /** The final state, and its step. */
    private Map.@Nullable Entry<RunState, Long> last;

    /** Starts in the stage of a model. The function makes the run's stage source, if it has one. */
    public Recording(
            Timeline timeline, Model model, Path folder, Function<ScriptFiles, Optional<StageSource>> directing) {
        this.timeline = timeline;
        this.folder = folder;
        files = new GrowingFiles(folder);
        scripted = new ScriptFiles(files);
        stageSource = directing.apply(scripted);
        stages = new FinishedStages(timeline, folder, List.of());
        enter(model);
    }

    /** Is called whenever a run starts from its very beginning. */
    public void begin() {
        stageSource.filter(_ -> !begun).ifPresent(StageSource::begin);
        begun = true;
    }

    /** What the user should know and has not been told yet. */
    public List<String> takeWarnings() {
        return stageSource.map(StageSource::takeWarnings).orElse(List.of());
    }

    /** The index of the stage under way. */
    public int stage() {
        return stage;
    }

    private void enter(Model model) {
        stage = model.state().stage();
        findings = new ResultFiles(model, folder, files);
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
                double[] own = next.next();
                observable.record(now, step, own, findings);
                if (observable.name().equals(RequestedSamples.KEY)) {
                    sums = own;
                    show(now, step, Optional.empty());
                }
            }
        }
    }

    /** The stage source sees a step once, when all that is due there has come. */
    private void show(Model now, long step, Optional<Particles> state) {
        if (wantsState(now, step) == state.isPresent()) {
            stageSource.orElseThrow().observe(now, step, sums, state);
            sums = new double[0];
        }
    }

    private static boolean wantsState(Model now, long step) {
        return now.components(RequestedSamples.class).stream().anyMatch(readout -> readout.needsFrame(now, step));
    }

    public StateSink frame(RunState state, long step) throws IOException {
        Model now = timeline.at(state, step);
        TrajectoryFormat format = TrajectoryFormat.named(now.output().trajectoryFormat());
        Optional<StateSink> trajectory = now.wantsTrajectory(step)
                ? Optional.of(new TrajectoryFrame(
                        files.get(format.file()), format.writer().apply(now), step))
                : Optional.empty();
        List<Analysis> analyses = now.components(Analysis.class);
        List<Analysis.Analyser> due = IntStream.range(0, analyses.size())
                .filter(nth -> analyses.get(nth).needsFrame(now, step))
                .mapToObj(analysers::get)
                .toList();
        return due.isEmpty() && !wantsState(now, step)
                ? trajectory.orElseThrow()
                : new MeasuredFrame(trajectory, particles -> {
                    Snapshot snapshot = new Snapshot(now, step, particles);
                    due.forEach(analyser -> analyser.record(snapshot, findings));
                    show(now, step, Optional.of(particles));
                });
    }

    public StateSink finalState(RunState state, long step) throws IOException {
        last = Map.entry(state, step);
        return new FinalState(
                timeline.at(state, step), folder, step, stageSource.isEmpty(), hash -> stateSha256 = hash);
    }

    /** Goes on from a stage that ended at a step to the next. It may be asked again, and then gives the same. */
    public Beginning advance(Model ended, long step, InitialState initialState) {
        boolean first = ended.state().stage() == stage;
        if (stageSource.isPresent() && first) {
            stageSource.get().finish(findings);
            turn = stageSource.get().next(ended, step, initialState);
        }
        InitialState next = turn == null ? initialState : turn.initialState();
        Model sketch = timeline.at(
                timeline.after(
                        ended, step, next.box(), Optional.ofNullable(turn).map(StageSource.Turn::spec)),
                step);
        Model model = timeline.at(StageSurvey.take(sketch, next), step);
        if (first) {
            closeStage(ended, step);
            Uncheck.run(() -> stages.moveOldest(files));
            enter(model);
        }
        return new Beginning(model, next);
    }

    private void closeStage(Model model, long step) {
        recorders().forEach(recorder -> recorder.finish(findings));
        if (step < model.schedule().measuredFrom()) {
            // A resumed run has ended it before anything was measured, so there are no averages to doubt.
            findings.warnings.clear();
        }
        model.components().forEach(component -> component.warnings(model).forEach(findings::warnAlways));
        stages.add(model, new StageResult(model.state(), step, findings.estimates, findings.warnings));
    }

    /** Forces the files to the disk. */
    public void sync() throws IOException {
        files.sync();
    }

    /** Says how far the recording has come. */
    public Mark mark() throws IOException {
        StageSource.Memory memory = stageSource.map(StageSource::save).orElse(new StageSource.Memory("", Map.of()));
        Map<String, double[]> numbers = new HashMap<>(memory.numbers());
        recorders().forEach(each -> numbers.put(each.name(), each.accumulators().save()));
        if (stageSource.isPresent()) {
            numbers.put(GENERATION, new double[] {(double) scripted.mark()});
        }
        return new Mark(files.lengths(), numbers, stages.held(), memory.notes());
    }

    /** A checkpoint with a mark is on the disk. */
    public void committed(Mark mark) throws IOException {
        scripted.committed(generation(mark));
    }

    /** A checkpoint with a mark is held in memory, and may yet be written. */
    public void held(Mark mark) {
        scripted.held = generation(mark);
    }

    private static long generation(Mark mark) {
        return (long) mark.accumulators.getOrDefault(GENERATION, new double[1])[0];
    }

    /** Goes back to a mark, dropping whatever was written after it. */
    public void rewind(Mark mark, Consumer<String> warnings) throws IOException {
        if (!scripted.rewind(generation(mark))) {
            warnings.accept(folder.resolve(RunFiles.SCRIPT_STORE)
                    + " is missing, so the files that the script reads or has rewritten are taken as they now are."
                    + " If any has changed since the checkpoint, the result differs from that of an undisturbed run.");
        }
        for (Map.Entry<String, Long> file : mark.fileLengths.entrySet()) {
            Path path = folder.resolve(file.getKey());
            if (!Files.exists(path) || Files.size(path) < file.getValue()) {
                warnings.accept(
                        path
                                + " is missing, or shorter than it was at the checkpoint. The run goes on with what is left of it.");
                Files.createDirectories(path.resolveSibling(""));
            }
            files.cutBack(file.getKey(), file.getValue());
        }
        for (TrajectoryFormat format : TrajectoryFormat.ALL) {
            if (mark.fileLengths.containsKey(format.file()) && stageSource.isEmpty()) {
                format.writer().apply(timeline.outline().getFirst()).truncated(files.get(format.file()));
            }
        }
        stageSource.ifPresent(each -> each.restore(new StageSource.Memory(mark.notes, mark.accumulators)));
        recall(mark);
    }

    private void recall(Mark mark) {
        stages = new FinishedStages(timeline, folder, mark.stages);
        // An earlier release may not have made a measurement yet, which then begins here.
        recorders()
                .forEach(each -> Optional.ofNullable(mark.accumulators.get(each.name()))
                        .ifPresent(each.accumulators()::restore));
    }

    /** Writes the summary, after the final state. */
    public Summary finish(Summary.Effort effort, Summary.Trust trust) throws IOException {
        closeStage(timeline.at(requireNonNull(last).getKey(), last.getValue()), last.getValue());
        Summary summary =
                stages.summary(files.lengths().getOrDefault(RunFiles.EARLIER_STAGES, 0L), stateSha256, effort, trust);
        AtomicFile.write(RunFiles.in(folder, RunFiles.SUMMARY), Json.of(summary.toJson()));
        Files.deleteIfExists(folder.resolve(RunFiles.PARTIAL_SUMMARY));
        Files.deleteIfExists(folder.resolve(RunFiles.TOPOLOGY));
        scripted.discard();
        return summary;
    }

    /**
     * Writes the tables and the summary that a run would have if it ended at a mark. It touches no growing file.
     * @param more keys for the summary
     * @param overtaken whether the mark's stage has ended since, so that its final tables must stay
     */
    public static void writePartial(
            Timeline timeline,
            Model model,
            long step,
            Path folder,
            Mark mark,
            Summary.Effort effort,
            Summary.Trust trust,
            Map<String, ?> more,
            boolean overtaken)
            throws IOException {
        try (Recording sofar = new Recording(timeline, model, folder, _ -> Optional.empty())) {
            sofar.recall(mark);
            sofar.findings.keepsTables = overtaken;
            if (step > model.schedule().measuredFrom()) {
                sofar.recorders().forEach(recorder -> recorder.finish(sofar.findings));
            }
            sofar.stages.add(model, new StageResult(model.state(), step, sofar.findings.estimates, List.of()));
            Map<String, Object> json = new LinkedHashMap<>(more);
            json.putAll(sofar.stages
                    .summary(mark.fileLengths.getOrDefault(RunFiles.EARLIER_STAGES, 0L), "", effort, trust)
                    .toJson());
            json.remove("state_sha256");
            AtomicFile.write(RunFiles.in(folder, RunFiles.PARTIAL_SUMMARY), Json.of(json));
        }
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
