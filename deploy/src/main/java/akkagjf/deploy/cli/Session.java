package akkagjf.deploy.cli;

import akka.actor.typed.ActorSystem;
import akkagjf.api.Gjf;
import akkagjf.api.Result;
import akkagjf.api.Run;
import akkagjf.api.Simulation;
import akkagjf.deploy.cluster.Systems;
import akkagjf.deploy.console.Bar;
import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.RunReport;
import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.sweep.results.Discard;
import akkagjf.engine.sweep.results.RunResults;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A command's ActorSystem, and how a command follows a run in it. */
record Session(ActorSystem<Void> system) implements AutoCloseable {
    private static final Duration REPORT_PAUSE = Duration.ofSeconds(Long.getLong("gjf.report-seconds", 15));

    private static void stop(Thread thread) {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs a simulation with a progress bar, and then prints its averages and writes its report. */
    void follow(Simulation simulation, Path folder, boolean resumed) throws IOException {
        Screen screen = resumed ? Screen.atEnd(folder) : new Screen(folder, 0);
        Run run = Gjf.get(system).start(simulation);
        CompletableFuture<Result> result = run.result().toCompletableFuture();
        try (Interruption _ = new Interruption(run::cancel)) {
            Thread reporter = Thread.ofPlatform()
                    .name("gjf-report")
                    .daemon()
                    .unstarted(() -> RunReport.keepFresh(folder, REPORT_PAUSE));
            try (Bar bar = new Bar("steps")) {
                for (boolean ended = false; !ended; ) {
                    ended = result.handle((_, _) -> true)
                            .completeOnTimeout(false, 100, TimeUnit.MILLISECONDS)
                            .join();
                    bar.show(run.status().step(), run.status().lastStep());
                    // Not before the folder is known to be this run's.
                    if (!ended && run.status().step() > 0 && reporter.getState() == Thread.State.NEW) {
                        reporter.start();
                    }
                    if (run.status().step() > 0 || (ended && !result.isCompletedExceptionally())) {
                        screen.show();
                    }
                }
            } finally {
                stop(reporter);
            }
            if (result.isCompletedExceptionally() && run.status().lastStep() > 0) {
                RunReport.ifPossible(folder).ifPresent(report -> Terminal.note("Report: " + report));
            }
            result.join();
            print(folder);
        }
    }

    /** Prints a finished run's averages, and writes its report. */
    static void print(Path folder) throws IOException {
        JsonNode summary = SummaryFile.of(folder);
        if (!SummaryFile.stages(summary).isEmpty()) {
            System.out.println(Table.of(SummaryFile.STAGE_HEADER, SummaryFile.stages(summary)) + "\n");
        }
        RunResults.ofFinished(folder)
                .map(SummaryFile::estimates)
                .filter(rows -> !rows.isEmpty())
                .ifPresent(rows -> System.out.println(Table.of(SummaryFile.ESTIMATE_HEADER, rows)));
        double perSecond = summary.path("particle_steps_per_second").asDouble();
        String rate = perSecond > 0 ? ", " + Words.number(perSecond / 1e6, 3) + " million particle-steps a second" : "";
        System.out.println("\n" + summary.path("particles").asLong() + " particles, "
                + summary.path("steps").asLong() + " measured steps in "
                + Words.number(summary.path("seconds").asDouble(), 3) + " s" + rate);
        System.out.println(
                "state_sha256 " + Terminal.plain(summary.path("state_sha256").asString()));
        System.out.println("Report: " + RunReport.write(folder, Discard.NONE));
    }

    @Override
    public void close() {
        Systems.stop(system);
    }
}
