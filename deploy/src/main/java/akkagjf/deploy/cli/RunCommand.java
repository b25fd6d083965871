package akkagjf.deploy.cli;

import akkagjf.actors.store.FolderLock;
import akkagjf.api.Simulation;
import akkagjf.api.Sweep;
import akkagjf.deploy.console.Terminal;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.Replacement;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs a simulation. Without --listen it opens no port.",
        footer = {
            "  gjf run liquid.conf --out liquid-out",
            "  gjf run liquid.conf --set run.dt=0.02 --set run.steps=100000",
            "  gjf run liquid.conf --listen 127.0.0.1:25520 --min-nodes 2",
            "  gjf run liquid.conf --continue",
            "  gjf run in.chain --var t=1"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Option(
            names = "--continue",
            description =
                    "Start, resume, or exit if the folder's run is finished. If another process holds the folder, wait to take over.")
    private boolean carryOn;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = output.folderOr(input.defaultFolder("-out"));
        Simulation fresh = placement.place(input.simulation()).output(folder);
        Settings settings = input.settings();
        if (Scripts.tempers(settings)) {
            return SweepSession.run(
                    Sweep.of(fresh.overwrite(output.force)), folder, placement, output.carriesOn(carryOn));
        } else if (Scripts.areOfScript(settings) && Scripts.isIdle(settings)) {
            try (FolderLock _ = FolderLock.acquire(Files.createDirectories(folder))) {
                Replacement.settle(folder);
                if (!output.force
                        && (!RunFiles.results(folder).isEmpty()
                                || (!carryOn && Files.exists(folder.resolve(RunFiles.SCREEN))))) {
                    throw new BadInputException(folder
                            + " already holds a run. Choose another folder with --out, or replace it with --force.");
                }
                Scripts.runIdle(input::settings, folder, warning -> Terminal.note("Warning: " + warning));
            }
            new Screen(folder, 0).show();
            return 0;
        } else if (!output.carriesOn(carryOn)) {
            follow(placement::open, fresh.overwrite(output.force), folder, false);
            return 0;
        }
        Supplier<Session> session = placement.prepareToContinue();
        try (Continuation continuation = Continuation.await(settings, folder)) {
            switch (continuation.decide()) {
                case Continuation.Start _ -> follow(session, fresh.overwrite(true), folder, false);
                case Continuation.Resume(List<String> overrides) ->
                    follow(
                            session,
                            placement.place(RunFileOptions.overridden(Simulation.resume(folder), overrides)),
                            folder,
                            true);
                case Continuation.Finished _ -> {
                    Terminal.note("The run in " + folder + " is finished.");
                    Session.print(folder);
                }
            }
        }
        return 0;
    }

    private static void follow(Supplier<Session> opening, Simulation simulation, Path folder, boolean resumed)
            throws IOException {
        try (Session session = opening.get()) {
            session.follow(simulation, folder, resumed);
        }
    }
}
