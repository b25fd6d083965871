package akkagjf.engine;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.AllPairs;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.observable.Energies;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.Model;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Small systems, and ways to evaluate them without actors. */
public final class Fixtures {
    public static final Path RESOURCES = Path.of("src/test/resources");
    public static final String LJ = "pair { style = lj, cutoff = 2.5 }\n";
    public static final NeighborSettings EVERY_STEP = new NeighborSettings(0.3, 1, 0);

    private Fixtures() {}

    public static Settings settings(String text) {
        return Settings.parse(text, "test.conf", Path.of(""));
    }

    public static Job job(String text) {
        return Job.prepare(settings(text), _ -> {});
    }

    /** A job that needs no thermostat or run block. */
    public static Job still(String text) {
        return Job.prepareStatic(settings(text), _ -> {});
    }

    public static String file(Path path) {
        return "system.file = " + ConfigUtil.quoteString(path.toString()) + "\n";
    }

    public static LockStep cells(Job job, String grid) {
        return new LockStep(job.model(), job.configuration(), Kernels.VECTOR, Grid.even(Shape.parse(grid)), EVERY_STEP);
    }

    /** One cell on the scalar kernels, whose bits all others must have. */
    public static LockStep scalarCell(Job job) {
        return new LockStep(
                job.model(), job.configuration(), Kernels.SCALAR, Grid.even(new Shape(1, 1, 1)), EVERY_STEP);
    }

    public static Energies energies(Job job, LockStep cells) {
        return Thermo.energies(job.model(), cells.sample().getFirst());
    }

    public static Energies energies(Job job) {
        return energies(job, cells(job, "1x1x1"));
    }

    public static double[][] positions(Model model, Particles state) {
        double[][] position = new double[3][state.count];
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = 0; slot < state.count; slot++) {
                position[axis][slot] = state.wrapped(model.box(), axis, slot);
            }
        }
        return position;
    }

    public static AllPairs reference(Model model, Particles state) {
        return AllPairs.of(model.interactions().pairs(), model.box(), positions(model, state), state.type);
    }

    /** The rms difference between two sets of forces, over the rms of the second, or over 1 if that is less. */
    public static double forceError(double[][] actual, double[][] expected) {
        double difference = 0;
        double size = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = 0; slot < expected[axis].length; slot++) {
                difference += Math.pow(actual[axis][slot] - expected[axis][slot], 2);
                size += Math.pow(expected[axis][slot], 2);
            }
        }
        return Math.sqrt(difference / Math.max(size, expected[0].length));
    }

    /** Writes rows of "species x y z" as an XYZ file, and returns the key that names it. */
    public static String xyz(Path folder, String box, List<String> rows) throws IOException {
        Path path = Files.writeString(
                Files.createTempFile(folder, "start", ".xyz"), rows.size() + "\n\n" + String.join("\n", rows));
        return file(path) + "system.box = " + box + "\n";
    }
}
