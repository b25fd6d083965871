package akkagjf.engine.output;

import akkagjf.engine.formats.FrameWriter;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.observe.Results;
import akkagjf.engine.statistics.Estimate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts what the observables of a stage find into CSV files, and collects their estimates for the summary. */
final class Findings implements Results {
    final Map<String, Map<String, Estimate>> estimates = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();

    private final Model model;
    private final Path folder;
    private final GrowingFiles files;

    Findings(Model model, Path folder, GrowingFiles files) {
        this.model = model;
        this.folder = folder;
        this.files = files;
    }

    @Override
    public void row(String table, List<String> columns, long step, double[] values) {
        try {
            FileChannel file = files.get(table + ".csv");
            StringBuilder text =
                    new StringBuilder(file.position() == 0 ? "step,time," + String.join(",", columns) + "\n" : "");
            text.append(step).append(',').append(model.time(step));
            for (double value : values) {
                text.append(',').append(value + 0.0);
            }
            FrameWriter.write(file, text.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void table(String table, List<String> columns, List<double[]> rows) {
        StringBuilder text = new StringBuilder(String.join(",", columns)).append('\n');
        for (double[] row : rows) {
            text.append(Arrays.stream(row)
                    .mapToObj(value -> value == (long) value ? Long.toString((long) value) : Double.toString(value))
                    .collect(Collectors.joining(",", "", "\n")));
        }
        try {
            Schedule.Frame stage = model.schedule().frame();
            if (!stage.name().isEmpty()) {
                AtomicFile.write(folder.resolve("stage-" + stage.name() + "." + table + ".csv"), text);
            }
            if (stage.averaged()) {
                AtomicFile.write(folder.resolve(table + ".csv"), text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void estimate(String section, String name, Estimate estimate) {
        estimates.computeIfAbsent(section, _ -> new LinkedHashMap<>()).put(name, estimate);
    }

    @Override
    public void warn(String message) {
        if (model.schedule().frame().averaged()) {
            warnAlways(message);
        }
    }

    /** Doubts about averages do not matter in a stage that is not averaged, but others do. */
    void warnAlways(String message) {
        String stage = model.schedule().frame().name();
        warnings.add(stage.isEmpty() ? message : "Stage " + stage + ": " + message);
    }
}
