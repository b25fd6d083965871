package akkagjf.deploy.cli;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.actors.store.FolderLock;
import akkagjf.api.Gjf;
import akkagjf.api.PointReport;
import akkagjf.api.SimulationException;
import akkagjf.api.Sweep;
import akkagjf.api.SweepResult;
import akkagjf.api.SweepRun;
import akkagjf.deploy.console.Bar;
import akkagjf.deploy.console.Logging;
import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.RunReport;
import akkagjf.deploy.sweep.SweepReport;
import akkagjf.deploy.sweep.SweepTable;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Discard;
import akkagjf.engine.sweep.results.Finding;
import akkagjf.engine.sweep.results.RunResults;
import akkagjf.engine.sweep.results.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** How a command follows a sweep, and what it prints of it. */
final class SweepSession {
    private SweepSession() {}

    /** Returns the exit status. A standby waits for the folder before it opens its port. */
    static int run(Sweep sweep, Path folder, PlacementOptions placement, boolean standby)
            throws IOException, InterruptedException {
        Supplier<Session> opening = standby ? placement.prepareToContinue() : placement::open;
        try (FolderLock _ = standby ? Continuation.awaitFolder(folder, () -> {}) : null;
                Session session = opening.get()) {
            return follow(session.system(), sweep, folder);
        }
    }

    /** Runs it with a progress bar, and writes each point's report as it ends. */
    static int follow(ActorSystem<Void> system, Sweep sweep, Path folder) throws IOException, InterruptedException {
        Logging.quiet();
        BlockingQueue<PointReport> ended = new LinkedBlockingQueue<>();
        SweepRun run = Gjf.get(system)
                .start(sweep.subscribe(system.systemActorOf(
                        Behaviors.<PointReport>receiveMessage(point -> {
                            ended.add(point);
                            return Behaviors.same();
                        }),
                        "ended-points",
                        Props.empty())));
        CompletableFuture<SweepResult> result = run.result().toCompletableFuture();
        try (Interruption _ = new Interruption(run::cancel)) {
            try (Bar bar = new Bar("points")) {
                while (!result.isDone()) {
                    Optional.ofNullable(ended.poll(50, TimeUnit.MILLISECONDS))
                            .ifPresent(point -> RunReport.ifPossible(point.folder()));
                    bar.show((long) run.pointsDone(), run.points());
                }
            }
            if (result.isCompletedExceptionally()
                    && !(result.exceptionNow() instanceof SimulationException e
                            && e.kind() == SimulationException.Kind.CANCELLED)) {
                result.join();
            }
            Survey survey = Survey.of(Plan.read(folder), folder, Discard.NONE);
            survey.findings().stream()
                    .filter(finding -> finding.status() != Finding.Status.PENDING)
                    .map(finding -> survey.folderOf(finding.point()))
                    .filter(own -> !Files.exists(own.resolve(RunFiles.REPORT)))
                    .forEach(RunReport::ifPossible);
            System.out.println("Report: " + show(Conclusions.of(survey)));
            result.join();
            checkGoal(survey);
            if (survey.findings().stream().noneMatch(finding -> finding.status() == Finding.Status.REFUSED)
                    && survey.findings().stream().anyMatch(finding -> finding.status() == Finding.Status.PENDING)) {
                Terminal.note(
                        "Error: An unstable replica has ended its whole ladder. Lower dt or leave that value out, and start again with --force.");
                return 1;
            }
            return survey.findings().stream().anyMatch(finding -> finding.status() == Finding.Status.REFUSED)
                    ? Main.BAD_INPUT
                    : 0;
        }
    }

    /** Prints the tables, the verdicts and the warnings, and writes the report. */
    static Path show(Conclusions conclusions) throws IOException {
        SweepTable.all(conclusions).forEach(table -> System.out.println(Table.of(table.header(), table.rows()) + "\n"));
        SweepReport.verdicts(conclusions).stream().map(Terminal::plain).forEach(System.out::println);
        conclusions.warnings().forEach(warning -> Terminal.note("Warning: " + warning));
        return SweepReport.write(conclusions);
    }

    private static void checkGoal(Survey survey) {
        List<String> names = survey.names();
        survey.plan().goal().errors().keySet().stream()
                .filter(name -> !names.isEmpty() && !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("--until names " + Words.quoted(name)
                            + ", which no point has as a result. What has been run is kept. Choose from "
                            + Words.some(
                                    names.stream()
                                            .sorted(Comparator.comparing(
                                                    known -> known.startsWith(RunResults.AVERAGES)))
                                            .toList(),
                                    ", ")
                            + ".");
                });
    }
}
