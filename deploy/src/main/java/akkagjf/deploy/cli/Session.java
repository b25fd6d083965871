package akkagjf.deploy.cli;

import akka.actor.typed.ActorSystem;
import akkagjf.api.Gjf;
import akkagjf.api.Result;
import akkagjf.api.Run;
import akkagjf.api.Simulation;
import akkagjf.deploy.cluster.Systems;
import akkagjf.deploy.console.Bar;
import akkagjf.deploy.console.Logging;
import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.RunReport;
import akkagjf.deploy.report.SummaryFile;
import akkagjf.deploy.sweep.Plan;
import akkagjf.deploy.sweep.Point;
import akkagjf.deploy.sweep.Sweep;
import akkagjf.deploy.sweep.SweepReport;
import akkagjf.deploy.sweep.SweepTable;
import akkagjf.engine.core.failure.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A command's ActorSystem, and the ways in which commands follow work in it. */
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
                RunReport.ofUnfinished(folder).ifPresent(report -> Terminal.note("Report: " + report));
            }
            result.join();
            print(folder);
        }
    }

    /** Runs the points of a plan that have no result yet. Returns whether it was let finish. */
    boolean sweep(
            Plan plan,
            Map<Point, Point> sharedRuns,
            Path folder,
            Simulation base,
            PlacementOptions placement,
            Callable<Path> report)
            throws Exception {
        Logging.quiet();
        if (placement.minNodes() > 1) {
            Terminal.note("Waiting until there are " + placement.minNodes() + " nodes");
        }
        Sweep sweep = new Sweep(system, plan, sharedRuns, folder, base, placement::onGrid);
        try (Interruption _ = new Interruption(sweep::interrupt)) {
            boolean finished = sweep.run(placement.minNodes());
            SweepReport findings = new SweepReport(plan, folder);
            Table table = new Table(SweepTable.header(plan).toArray(String[]::new));
            findings.findings()
                    .forEach(finding -> table.add(SweepTable.row(finding).toArray(String[]::new)));
            System.out.println(table + "\n");
            findings.verdicts().stream().map(Terminal::plain).forEach(System.out::println);
            System.out.println("Report: " + report.call());
            if (!finished) {
                Terminal.note("Stopped. The finished points are kept; the same command carries on.");
            }
            return finished;
        }
    }

    /** Prints a finished run's averages, and writes its report. */
    static void print(Path folder) throws IOException {
        JsonNode summary = SummaryFile.of(folder);
        if (!SummaryFile.stages(summary).isEmpty()) {
            Table stages = new Table(SummaryFile.STAGE_HEADER.toArray(String[]::new));
            SummaryFile.stages(summary).forEach(row -> stages.add(row.toArray(String[]::new)));
            System.out.println(stages + "\n");
        }
        Table table = new Table("quantity", "mean ± standard error", "standard deviation");
        SummaryFile.estimates(summary).forEach(row -> table.add(row.toArray(String[]::new)));
        if (!SummaryFile.estimates(summary).isEmpty()) {
            System.out.println(table);
        }
        double perSecond = summary.path("particle_steps_per_second").asDouble();
        String rate = perSecond > 0 ? ", " + Words.number(perSecond / 1e6, 3) + " million particle-steps a second" : "";
        System.out.println("\n" + summary.path("particles").asLong() + " particles, "
                + summary.path("steps").asLong() + " measured steps in "
                + Words.number(summary.path("seconds").asDouble(), 3) + " s" + rate);
        System.out.println(
                "state_sha256 " + Terminal.plain(summary.path("state_sha256").asString()));
        System.out.println("Report: " + RunReport.write(folder));
    }

    @Override
    public void close() {
        Systems.stop(system);
    }
}
