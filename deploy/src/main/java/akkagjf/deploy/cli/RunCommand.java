package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Runs a simulation. Without --listen it opens no port.",
        footer = {
            "  gjf run liquid.conf --out liquid-out",
            "  gjf run liquid.conf --set run.dt=0.02 --set run.steps=100000",
            "  gjf run liquid.conf --listen 127.0.0.1:25520 --min-nodes 2"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Override
    public Integer call() throws IOException {
        Path folder = output.folderOr(input.defaultFolder("-out"));
        Simulation simulation = placement
                .onGrid(input.simulation())
                .minNodes(placement.minNodes())
                .output(folder)
                .overwrite(output.force);
        try (Session session = placement.open()) {
            session.follow(simulation, folder);
        }
        return 0;
    }
}
