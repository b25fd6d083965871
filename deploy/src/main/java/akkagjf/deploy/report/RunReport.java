package akkagjf.deploy.report;

import akkagjf.actors.store.LatestState;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.results.Discard;
import akkagjf.engine.sweep.results.RunResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The report of one run, made from the files in its folder. It also works on a run that did not finish. */
public final class RunReport {
    private final Path folder;
    private final JsonNode summary;
    private final boolean finished;
    private final Optional<Failure> failure;
    private final JsonNode exact;
    private final Labels labels;
    private final Optional<LatestState> latest;
    private final StageTimes stageTimes;
    private final List<Chart> charts = new ArrayList<>();

    private final Discard discard;

    /** Empty before the first checkpoint. */
    private final Optional<RunResults> results;

    private RunReport(Path folder, Discard discard) {
        this.folder = folder;
        this.discard = discard;
        results = RunResults.soFar(folder).map(run -> run.without(discard, folder));
        JsonNode whole = SummaryFile.of(folder);
        finished = !whole.isMissingNode();
        summary = finished ? whole : SummaryFile.read(folder.resolve(RunFiles.PARTIAL_SUMMARY));
        failure = Failure.of(summary);
        exact = summary.path("exact");
        latest = LatestState.of(
                folder, View.MOST_PARTICLES, failure.map(Failure::particle).orElse(0));
        stageTimes = latest.map(StageTimes::of).orElse(StageTimes.UNKNOWN);
        labels = latest.map(state -> new Labels(
                        state.model().units().label(), state.model().box().dimension()))
                .orElseGet(() -> results.map(RunResults::labels).orElse(new Labels("", 3)));
    }

    /** Keeps the report of a running run fresh, until the thread is interrupted. It takes at most 2% of one core. */
    public static void keepFresh(Path folder, Duration shortestPause) {
        try {
            for (Duration pause = shortestPause; ; ) {
                Thread.sleep(pause);
                long began = System.nanoTime();
                try {
                    Page page = new RunReport(folder, Discard.NONE).page();
                    page.refresh((int) Math.max(1, 2 * pause.toSeconds()));
                    page.writeTo(folder.resolve(Page.FILE));
                } catch (IOException | BadInputException _) {
                    // There are no rows yet, or the disk is full, which the run itself reports.
                }
                pause = Duration.ofNanos(Math.max(shortestPause.toNanos(), 50 * (System.nanoTime() - began)));
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    public static Path write(Path folder, Discard discard) throws IOException {
        return new RunReport(folder, discard).page().writeTo(folder.resolve(Page.FILE));
    }

    /** Writes that of a run which has ended in any way, if it got as far as a checkpoint and there is room. */
    public static Optional<Path> ifPossible(Path folder) {
        try {
            return Files.exists(folder.resolve(RunFiles.PARTIAL_SUMMARY))
                            || Files.exists(folder.resolve(RunFiles.SUMMARY))
                    ? Optional.of(write(folder, Discard.NONE))
                    : Optional.empty();
        } catch (IOException | BadInputException _) {
            // The run's own message says what is wrong with the folder.
            return Optional.empty();
        }
    }

    private Page page() {
        NumberTable thermo = table("thermo")
                .orElseThrow(() -> new BadInputException(folder
                        + " has no rows in thermo.csv and no sweep.json. Name the output folder of a run or a sweep."));
        Page page = new Page("Run " + folder.toAbsolutePath().normalize().getFileName());
        failure.ifPresent(why -> why.describe(page, latest));
        if (summary.isMissingNode()) {
            page.paragraph(
                    "This run has not finished, so there are no averages yet. The plots show the rows written so far.");
        } else {
            describe(page);
        }
        latest.map(state -> View.of(state, failure.map(why -> why.slotIn(state)).orElse(OptionalInt.empty())))
                .ifPresent(view -> {
                    page.heading("The system");
                    page.view(view);
                });
        plotThermo(thermo);
        charts.addAll(StructureCharts.ofCourses(folder, labels));
        charts.replaceAll(chart -> chart.names().isEmpty() ? stageTimes.on(chart) : chart);
        charts.addAll(StructureCharts.ofAverages(
                folder,
                labels,
                results.stream()
                        .filter(_ -> !discard.isNone())
                        .mapToLong(RunResults::measuredFrom)
                        .findFirst()));
        charts.addAll(SettlingCharts.of(folder, labels));
        plotMeasurements();
        page.heading("Plots");
        page.charts(charts);
        return page;
    }

    private void describe(Page page) {
        JsonNode setup = summary.path("setup");
        page.paragraph(summary.path("particles").asString() + " particles, "
                + summary.path("steps").asString() + " measured steps of dt = "
                + setup.path("dt").asString() + " in "
                + setup.path("units").asString() + " units, with method "
                + setup.path("method").asString() + " and velocity "
                + setup.path("velocity").asString() + ". They took "
                + Words.number(summary.path("seconds").asDouble(), 3)
                + (finished
                        ? " s. The state's SHA-256 is "
                                + summary.path("state_sha256").asString() + "."
                        : " s. This run has not finished: its averages and profiles are those of its checkpoint of step "
                                + summary.path("checkpoint_step").asString() + "."));
        if (!discard.isNone()) {
            page.paragraph("The averages and the density profiles here leave out " + discard.describe()
                    + ". The run's own files are as they were.");
        }
        results.stream()
                .flatMap(run -> run.warnings().stream())
                .forEach(warning -> page.paragraph("Warning: " + warning));
        if (!SummaryFile.stages(summary).isEmpty()) {
            page.heading("Stages");
            page.table(SummaryFile.STAGE_HEADER, SummaryFile.stages(summary));
        }
        results.map(SummaryFile::estimates)
                .filter(rows -> finished || !rows.isEmpty())
                .ifPresent(rows -> {
                    page.heading("Averages");
                    page.table(SummaryFile.ESTIMATE_HEADER, rows);
                });
    }

    private void plotThermo(NumberTable thermo) {
        String time = labels.time("time");
        charts.add(new Chart(
                "Potential energy",
                time,
                labels.energy("potential energy"),
                thermo.curves("time", "potential_energy"),
                levels("potential_energy")));
        charts.add(new Chart(
                "Temperature",
                time,
                labels.temperature("temperature"),
                thermo.curves("time", "temperature"),
                levels("temperature")));
        charts.add(new Chart(
                "Pressure", time, labels.pressure("pressure"), thermo.curves("time", "pressure"), levels("pressure")));
        if (thermo.columns().contains("volume")) {
            charts.add(new Chart(
                    "Density",
                    time,
                    labels.density("particles per volume"),
                    thermo.curves("time", "density"),
                    levels("density")));
            charts.add(new Chart(
                    "Pressure along each axis",
                    time,
                    labels.pressure("pressure"),
                    thermo.curves("time", "pressure_(xx|yy|zz)"),
                    List.of()));
        }
        List<Chart.Curve> velocities = new ArrayList<>();
        Panels.VELOCITIES.forEach(velocity -> average(velocity.column())
                .flatMap(own -> Chart.point(velocities.size() + 1, own.mean(), own.stderr()))
                .ifPresent(point -> velocities.add(new Chart.Curve(velocity.name(), List.of(point), true))));
        if (!velocities.isEmpty()) {
            charts.add(new Chart(
                    "Mean temperature by velocity",
                    "velocity",
                    labels.temperature("⟨T⟩"),
                    velocities,
                    Chart.level("exact", exact.path("temperature")),
                    List.of(),
                    List.of(),
                    velocities.stream().map(Chart.Curve::name).toList()));
        }
    }

    private void plotMeasurements() {
        String lag = labels.time("lag");
        table("msd").ifPresent(msd -> {
            List<Chart.Curve> curves = new ArrayList<>(msd.curves("time", "msd.*"));
            double end = msd.rows().getLast()[1];
            int twice = 2 * summary.path("setup").path("dimension").asInt(3);
            if (exact.has("diffusion")) {
                curves.add(new Chart.Curve(
                        twice + "·(kT/α)·t",
                        List.of(new double[2], new double[] {
                            end, twice * exact.path("diffusion").asDouble() * end
                        }),
                        false));
            }
            charts.add(new Chart("Mean-square displacement", lag, labels.area("⟨Δr²⟩"), curves, List.of()));
        });
        table("vacf")
                .ifPresent(vacf -> charts.add(new Chart(
                        "Velocity autocorrelation",
                        lag,
                        labels.speedSquared("⟨u(0)·u(t)⟩ per axis"),
                        vacf.curves("time", "vacf.*"),
                        List.of())));

        table("thermo.rotation")
                .ifPresent(rows -> charts.add(stageTimes.on(new Chart(
                        "Temperature of rotation",
                        labels.time("time"),
                        labels.temperature("temperature"),
                        rows.curves("time", "temperature.*"),
                        List.of()))));
        table("drift")
                .ifPresent(drift -> charts.add(new Chart(
                        "Drift velocity",
                        labels.time("time"),
                        labels.speed("drift"),
                        drift.curves("time", "drift_."),
                        Stream.of("drift_x", "drift_y", "drift_z")
                                .filter(key -> exact.path(key).asDouble() != 0)
                                .flatMap(key -> Chart.level("exact " + key, exact.path(key)).stream())
                                .toList())));
        table("configurational")
                .ifPresent(rows -> charts.add(new Chart(
                        "Configurational temperature",
                        labels.time("time"),
                        labels.temperature("temperature"),
                        rows.curves("time", "temperature"),
                        Chart.level("exact", exact.path("temperature")))));
    }

    private List<Chart.Level> levels(String column) {
        return Stream.concat(
                        Chart.level("exact", exact.path(column)).stream(),
                        average(column)
                                .map(Estimate::mean)
                                .filter(Double::isFinite)
                                .map(mean -> new Chart.Level("mean", mean))
                                .stream())
                .toList();
    }

    private Optional<Estimate> average(String column) {
        return results.map(run -> run.results().get(RunResults.AVERAGES + column));
    }

    private Optional<NumberTable> table(String name) {
        return NumberTable.read(folder.resolve(name + ".csv"));
    }
}
