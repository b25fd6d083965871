package akkagjf.deploy.cli;

import akkagjf.deploy.console.Terminal;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.formats.InputFiles;
import akkagjf.engine.io.formats.XyzWriter;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.measure.observable.Energies;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "energy",
        description = "Prints the energies of the starting configuration as JSON.",
        footer = {"  gjf energy liquid.conf", "  gjf energy liquid.conf --set pair.shift=force --forces forces.xyz"})
final class EnergyCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Option(names = "--cells", paramLabel = "2x2x1", description = "The cell grid.")
    private String cells = "1x1x1";

    @Option(names = "--forces", paramLabel = "OUT.xyz", description = "Write the forces as extended XYZ.")
    private @Nullable Path forces;

    @Override
    public Integer call() throws IOException {
        Shape shape = Shape.parse(cells);
        Set<Path> reads = new HashSet<>();
        try (Job job = InputFiles.watch(
                reads,
                () -> Scripts.prepareStatic(input.settings(), warning -> Terminal.note("Warning: " + warning)))) {
            if (forces != null) {
                InputFiles.keepClearOf(reads, forces, "Give --forces another name.");
            }
            Model model = job.model();
            model.checkFits(shape);
            HeapEstimate.check(model, (double) Runtime.getRuntime().maxMemory());
            Kernels.obstacle()
                    .ifPresent(reason ->
                            Terminal.note("Warning: using the scalar fallback kernel, because " + reason + "."));
            Kernels kernels = Boolean.getBoolean("gjf.scalar-kernel") ? Kernels.SCALAR : Kernels.best();
            LockStep cells =
                    new LockStep(model, job.configuration(), kernels, Grid.even(shape), new NeighborSettings(0, 1, 0));
            double[] totals = cells.sample().getFirst();
            Energies energies = Thermo.energies(model, totals);
            ForceError error = cells.checkForces();
            error.objection(model, 0).ifPresent(reason -> Terminal.note("Warning: " + reason));
            if (forces != null) {
                writeForces(model, cells, forces);
            }
            ObjectNode tensor = JsonNodeFactory.instance.objectNode();
            IntStream.range(0, TermSums.COMPONENTS.size())
                    .forEach(nth -> tensor.put(TermSums.COMPONENTS.get(nth), Thermo.virialTensor(totals)[nth]));
            System.out.println(JsonNodeFactory.instance
                    .objectNode()
                    .put("particles", model.particles())
                    .put("potential_energy", energies.potential())
                    .put("pair_energy", energies.pair())
                    .put("bond_energy", energies.bond())
                    .put("angle_energy", energies.angle())
                    .put("tail_energy", energies.tail())
                    .put("virial", energies.virial())
                    .put("force_error", error.share())
                    .put("external_energy", energies.external())
                    .put("wall_energy", energies.wall())
                    .put("coulomb_energy", energies.coulomb())
                    .put("dihedral_energy", energies.dihedral())
                    .put("improper_energy", energies.improper())
                    .set("virial_tensor", tensor));
        } catch (UnstableException e) {
            throw new BadInputException(UnstableException.atStart(String.valueOf(e.getMessage()), e.cure()), e);
        }
        return 0;
    }

    private static void writeForces(Model model, LockStep cells, Path target) throws IOException {
        try (FileChannel file = FileChannel.open(
                target, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            FrameWriter writer = new XyzWriter(model, Optional.of(cells.forces()), List.of());
            writer.begin(file, 0);
            writer.format(file, cells.state()).write();
        }
    }
}
