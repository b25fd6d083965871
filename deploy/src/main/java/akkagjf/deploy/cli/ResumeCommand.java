package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import akkagjf.api.Sweep;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.sweep.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Carries on from the last checkpoint, on any layout.",
        footer = {
            "  gjf resume liquid-out",
            "  gjf resume liquid-out --set run.steps=500000 --threads 8",
            "  gjf resume liquid-out --set run.dt=0.002"
        })
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The output folder of a run or a sweep.")
    private Path folder = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Make the run longer with run.steps, or go on with any other key of a stage.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Mixin
    private GoalOptions goal = new GoalOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Simulation simulation = placement.place(RunFileOptions.overridden(Simulation.resume(folder), overrides));
        if (Plan.existsIn(folder)) {
            return SweepSession.run(goal.appliedTo(Sweep.of(simulation)), folder, placement, false);
        } else if (goal.areGiven()) {
            throw new BadInputException("--until and --max-steps are for a sweep, and " + folder
                    + " holds none. Lengthen a run with --set run.steps=N.");
        }
        try (Session session = placement.open()) {
            session.follow(simulation, folder, true);
        }
        return 0;
    }
}
