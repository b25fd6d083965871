package akkagjf.deploy.cli;

import akkagjf.api.Gjf;
import akkagjf.api.Sweep;
import akkagjf.deploy.console.Logging;
import akkagjf.deploy.sweep.PaperFigures;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.io.output.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "figures",
        description = "Redraws Figures 1 to 6 of Phys. Rev. E 101, 022123 (2020).",
        footer = {"  gjf figures", "  gjf figures --paper-length --listen 127.0.0.1:25520"})
final class FiguresCommand implements Callable<Integer> {
    private static final double PAPER_TIME = 2e5;

    @Option(
            names = "--time",
            paramLabel = "T",
            description = "Time units to measure for, after a tenth as many to equilibrate. Default: 1200.")
    private double time = 1200;

    @Option(
            names = "--paper-length",
            description = "Equilibrate and measure for 200000 time units each, as the paper does.")
    private boolean paperLength;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlacementOptions placement = new PlacementOptions();

    @Override
    public Integer call() throws Exception {
        if (!(time >= 1 && time <= 1e9)) {
            throw new BadInputException("--time must be from 1 to 1e9 time units.");
        }
        Path folder = output.folderOr(Path.of("figures-out"));
        Sweep sweep = PaperFigures.sweep(
                placement.place(PaperFigures.base()).output(folder).overwrite(output.force),
                folder,
                paperLength ? PAPER_TIME : time,
                paperLength ? PAPER_TIME : time / 10);
        try (Session session = placement.open()) {
            Logging.quiet();
            Stream.of(PaperFigures.State.values())
                    .filter(state -> !Files.exists(state.start(folder).resolve(RunFiles.SUMMARY)))
                    .map(state -> Gjf.get(session.system()).start(state.preparation(folder)))
                    .toList()
                    .forEach(run -> run.result().toCompletableFuture().join());
            return SweepSession.follow(session.system(), sweep, folder);
        }
    }
}
