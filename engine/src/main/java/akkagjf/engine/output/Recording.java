package akkagjf.engine.output;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.Words;
import akkagjf.engine.force.ForceError;
import akkagjf.engine.formats.FrameWriter;
import akkagjf.engine.formats.TrajectoryFormat;
import akkagjf.engine.model.Model;
import akkagjf.engine.observe.Observable;
import akkagjf.engine.observe.Observables;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns a run's samples and states, given in the order of their steps, into the files of its folder. */
public final class Recording implements Closeable {
    /** How far a recording has come: the lengths of its growing files, and each observable's running sums. */
    public record Mark(Map<String, Long> fileLengths, Map<String, double[]> accumulators) {}

    private final Model model;
    private final Path folder;
    private final GrowingFiles files;
    private final Findings findings;
    private final List<Observable> observables;
    private final TrajectoryFormat format;
    private final FrameWriter frames;
    private String stateSha256 = "";

    public Recording(Model model, Path folder) {
        this.model = model;
        this.folder = folder;
        files = new GrowingFiles(folder);
        findings = new Findings(model, folder, files);
        observables = Observables.of(model);
        format = TrajectoryFormat.named(model.output().trajectoryFormat());
        frames = format.writer().apply(model);
    }

    /** Takes the totals of the observables that are due at a step. */
    public void record(long step, List<double[]> totals) {
        Iterator<double[]> next = totals.iterator();
        for (Observable observable : observables) {
            if (observable.isDue(step)) {
                observable.record(step, next.next(), findings);
            }
        }
    }

    public StateSink frame(long step) throws IOException {
        return new TrajectoryFrame(files.get(format.file()), frames, step);
    }

    public StateSink finalState(long step) throws IOException {
        return new FinalState(model, folder, step, hash -> stateSha256 = hash);
    }

    /** Forces the files to the disk. */
    public void sync() throws IOException {
        files.sync();
    }

    /** Says how far the recording has come. */
    public Mark mark() throws IOException {
        return new Mark(
                files.lengths(),
                observables.stream()
                        .collect(Collectors.toMap(
                                Observable::name, each -> each.accumulators().save())));
    }

    /** Goes back to a mark, dropping whatever was written after it. */
    public void rewind(Mark mark) throws IOException {
        for (Map.Entry<String, Long> file : mark.fileLengths.entrySet()) {
            files.cutBack(file.getKey(), file.getValue());
        }
        if (mark.fileLengths.containsKey(format.file())) {
            frames.truncated(files.get(format.file()));
        }
        observables.forEach(each -> each.accumulators().restore(requireNonNull(mark.accumulators.get(each.name()))));
    }

    /** Writes the tables and the summary, after the final state. */
    public Summary finish(Summary.Effort effort, Summary.Trust trust) throws IOException {
        observables.forEach(observable -> observable.finish(findings));
        if (trust.forceErrorAtEnd() > ForceError.DOUBTFUL) {
            findings.warn(
                    "The pair forces differ from a double-precision sum by "
                            + Words.number(100 * trust.forceErrorAtEnd(), 2)
                            + "% of their size. That is too little to change the physics, but more than usual: the potential is very steep, or the box very large.");
        }
        Summary summary = new Summary(model, stateSha256, effort, trust, findings.estimates, findings.warnings);
        AtomicFile.write(folder.resolve(Summary.FILE), summary.toJson());
        return summary;
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
