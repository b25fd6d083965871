package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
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
    @Parameters(paramLabel = "DIR", description = "The output folder of a run.")
    private Path folder = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Make the run longer with run.steps, or go on with any other key of a stage.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Override
    public Integer call() throws IOException {
        Simulation simulation = placement
                .onGrid(RunFileOptions.overridden(Simulation.resume(folder), overrides))
                .minNodes(placement.minNodes());
        try (Session session = placement.open()) {
            session.follow(simulation, folder, true);
        }
        return 0;
    }
}
