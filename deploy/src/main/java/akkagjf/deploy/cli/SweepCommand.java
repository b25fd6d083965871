package akkagjf.deploy.cli;

import akkagjf.api.Sweep;
import akkagjf.engine.sweep.plan.VariedKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Runs every combination of some keys' values, side by side, and just what its folder lacks.",
        footer = {
            "  gjf sweep liquid.conf --vary run.dt=0.005,0.01,0.02,0.03",
            "  gjf sweep protein.conf --vary seed=1,2,3 --until gyration.radius=0.05",
            "  gjf sweep liquid.conf --vary thermostat.temperature=1,1.05,1.1 \\",
            "      --exchange-every 500",
            "  gjf sweep in.chain --vary t=0.8,1,1.2"
        })
final class SweepCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Option(names = "--vary", paramLabel = "KEY=V1,V2,...", description = "A key and its values. May be repeated.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--exchange-every",
            paramLabel = "STEPS",
            description = "Have neighbouring points try to swap their replicas after so many steps.")
    private @Nullable String exchangeEvery;

    @Mixin
    private GoalOptions goal = new GoalOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Option(
            names = "--continue",
            description =
                    "If another process holds the folder, wait to take over. A sweep that has begun does not wait long for --min-nodes.")
    private boolean carryOn;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = output.folderOr(input.defaultFolder("-sweep-out"));
        Sweep sweep = goal.appliedTo(
                Sweep.of(placement.place(input.simulation()).output(folder).overwrite(output.force)));
        for (VariedKey axis : axes.stream().map(VariedKey::parse).toList()) {
            sweep = sweep.vary(axis.key(), axis.values().toArray());
        }
        input.settings().checked();
        return SweepSession.run(
                exchangeEvery == null
                        ? sweep
                        : sweep.exchangeEvery(GoalOptions.steps("--exchange-every", exchangeEvery)),
                folder,
                placement,
                output.carriesOn(carryOn));
    }
}
