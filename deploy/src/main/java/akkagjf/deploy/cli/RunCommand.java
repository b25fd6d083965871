package akkagjf.deploy.cli;

import akkagjf.actors.store.FolderLock;
import akkagjf.api.Simulation;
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
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
        UnaryOperator<Simulation> placed =
                simulation -> placement.onGrid(simulation).minNodes(placement.minNodes());
        Simulation fresh = placed.apply(input.simulation()).output(folder);
        Settings settings = input.settings();
        if (Scripts.areOfScript(settings) && Scripts.isIdle(settings)) {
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
        } else if (!carryOn) {
            follow(placement::open, fresh.overwrite(output.force), folder, false);
            return 0;
        } else if (output.force) {
            throw new BadInputException("--continue keeps the folder's run and --force replaces it. Give one of them.");
        }
        // Nodes that the run began with may be gone for good, and nobody is there to lower --min-nodes.
        Supplier<Session> session = placement.prepare(Map.of("gjf.min-nodes-patience", "8s"));
        try (Continuation continuation = Continuation.await(settings, folder)) {
            switch (continuation.decide()) {
                case Continuation.Start _ -> follow(session, fresh.overwrite(true), folder, false);
                case Continuation.Resume(List<String> overrides) ->
                    follow(
                            session,
                            placed.apply(RunFileOptions.overridden(Simulation.resume(folder), overrides)),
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
