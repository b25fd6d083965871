package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import akkagjf.deploy.sweep.Axis;
import akkagjf.deploy.sweep.Finding;
import akkagjf.deploy.sweep.Plan;
import akkagjf.deploy.sweep.SharedStages;
import akkagjf.deploy.sweep.SweepReport;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.Scripts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Runs every combination of some keys' values, side by side.",
        footer = {
            "  gjf sweep liquid.conf --vary run.dt=0.005,0.01,0.02,0.03",
            "  gjf sweep liquid.conf --vary seed=1,2 --vary thermostat.friction=1,10",
            "  gjf sweep in.chain --vary t=0.8,1,1.2"
        })
final class SweepCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2,...",
            required = true,
            description = "A key and its values. May be repeated.")
    private List<String> axes = new ArrayList<>();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Override
    public Integer call() throws Exception {
        Path folder = output.folderOr(input.defaultFolder("-sweep-out"));
        Settings settings = input.settings();
        // For a script, a plain name is that of a variable.
        String prefix = Scripts.areOfScript(settings) ? Scripts.VARIABLES : "";
        Plan plan = Plan.product(
                settings,
                axes.stream()
                        .map(axis -> Axis.parse((axis.matches("(?s)\\w+=.*") ? prefix : "") + axis))
                        .toList());
        Simulation base = placement.onGrid(input.simulation());
        try (Session session = placement.open()) {
            if (output.force) {
                plan.checkReplacing(folder, input::settings);
            }
            plan.claim(folder, output.force);
            boolean finished = session.sweep(
                    plan,
                    SharedStages.of(plan, settings),
                    folder,
                    base,
                    placement,
                    () -> new SweepReport(plan, folder).write(folder));
            return !finished
                    ? Main.FAILED
                    : Finding.all(plan, folder).stream().anyMatch(Finding::isRefused) ? Main.BAD_INPUT : 0;
        }
    }
}
