package akkagjf.engine.io.output;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Puts what the observables of a stage find into CSV files, and collects their estimates for the summary. */
final class ResultFiles implements Results {
    final Map<String, Map<String, Estimate>> estimates = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();

    /** Whether the folder has better tables than those that are given here. */
    boolean keepsTables;

    private final Model model;
    private final Path folder;
    private final GrowingFiles files;

    /** How many values the rows of each growing file have. */
    private final Map<String, Integer> widths = new HashMap<>();

    ResultFiles(Model model, Path folder, GrowingFiles files) {
        this.model = model;
        this.folder = folder;
        this.files = files;
    }

    @Override
    public void row(String table, List<String> columns, long step, double[] values) {
        try {
            String name = own(table + ".csv");
            int width = widths.containsKey(name) ? widths.get(name) : widthOf(name, columns.size());
            widths.put(name, width);
            append(name, columns, step, Arrays.copyOf(values, Math.min(width, values.length)));
            if (width < values.length) {
                append(own(ofStage(table)), columns, step, values);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file keeps the columns that it began with. A stage that was added on resuming may have more, and then a file of its own too. */
    private int widthOf(String name, int wanted) throws IOException {
        if (files.get(name).position() == 0) {
            return wanted;
        }
        try (BufferedReader rows = Files.newBufferedReader(folder.resolve(name), StandardCharsets.ISO_8859_1)) {
            return StringUtils.countMatches(rows.readLine(), ',') - 1;
        }
    }

    private void append(String name, List<String> columns, long step, double[] values) throws IOException {
        FileChannel file = files.get(name);
        StringBuilder text =
                new StringBuilder(file.position() == 0 ? "step,time," + String.join(",", columns) + "\n" : "");
        text.append(step).append(',').append(model.time(step));
        for (double value : values) {
            text.append(',').append(value + 0.0);
        }
        FrameWriter.write(file, text.append('\n'));
    }

    private String ofStage(String table) {
        return "stage-" + model.schedule().frame().name() + "." + table + ".csv";
    }

    private String own(String name) {
        return widths.containsKey(name)
                ? name
                : RunFiles.in(folder, name).getFileName().toString();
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
            if (!keepsTables && !stage.name().isEmpty()) {
                AtomicFile.write(RunFiles.in(folder, ofStage(table)), text);
            }
            if (!keepsTables && stage.averaged()) {
                AtomicFile.write(RunFiles.in(folder, table + ".csv"), text);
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
