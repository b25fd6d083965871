package akkagjf.engine.forces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.measure.observable.Energies;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.SystemSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every style against numbers from LAMMPS, which are kept in {@code resources/lammps} with the inputs that made them. */
class LammpsTest {
    private static final Path CASES = Fixtures.RESOURCES.resolve("lammps");
    private static final Path EXAMPLES = Path.of("/usr/share/lammps/examples");

    @TempDir
    private Path folder;

    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.list(CASES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".expected"))
                    .map(name -> name.replace(".expected", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void energyVirialAndForcesMatch(String name) throws IOException {
        List<double[]> lines = Files.readAllLines(CASES.resolve(name + ".expected")).stream()
                .map(line -> Pattern.compile(" ")
                        .splitAsStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double[] sums = lines.getFirst();
        double[][] forces = IntStream.range(0, 3)
                .mapToObj(axis ->
                        lines.stream().skip(1).mapToDouble(line -> line[axis]).toArray())
                .toArray(double[][]::new);
        Job job = Job.prepareStatic(Settings.load(CASES.resolve(name + ".conf")), _ -> {});
        for (String grid : List.of("1x1x1", "2x2x2")) {
            LockStep cells = Fixtures.cells(job, grid);
            double[] totals = cells.sample().getFirst();
            Energies found = Thermo.energies(job.model(), totals);
            double[] ours = {
                found.potential(),
                found.bond(),
                found.angle(),
                found.tail(),
                found.virial() + job.model().interactions().tailVirial()
            };
            double[] tensor = Arrays.copyOfRange(sums, ours.length, sums.length);
            IntStream.range(0, 3).forEach(axis -> tensor[axis] -= job.model().tailVirial() / 3);
            assertThat(Thermo.virialTensor(totals))
                    .containsExactly(
                            tensor,
                            within(4e-5
                                    * Arrays.stream(tensor).map(Math::abs).max().orElseThrow()));
            for (int nth = 0; nth < ours.length; nth++) {
                assertThat(ours[nth])
                        .as("sum %d", nth)
                        .isCloseTo(sums[nth], within((nth < 4 ? 2e-6 : 4e-5) * Math.abs(sums[nth]) + 1e-10));
            }
            // A dilute system's forces are weak beside the quantum, which is set by the potential's wall.
            assertThat(Fixtures.forceError(cells.forces(), forces)).isLessThan(5e-5);
        }
    }

    /** Moves all particles along a random direction, and compares the change in energy with the forces' work. */
    @ParameterizedTest
    @MethodSource("cases")
    void forceIsTheDerivativeOfEnergy(String name) {
        Settings settings = Settings.load(CASES.resolve(name + ".conf"));
        Job job = Job.prepareStatic(
                name.contains("tail") || name.contains("force") ? settings : settings.with("pair.shift = energy"),
                _ -> {});
        double[][] forces = Fixtures.cells(job, "1x1x1").forces();
        double[] direction = new Random(1).doubles(3L * forces[0].length, -1, 1).toArray();
        double h = 1e-4;
        double work = IntStream.range(0, direction.length)
                .mapToDouble(i -> direction[i] * forces[i % 3][i / 3])
                .sum();
        double size = Math.sqrt(IntStream.range(0, direction.length)
                .mapToDouble(i -> Math.pow(forces[i % 3][i / 3], 2))
                .sum());
        double slope = (energyMoved(job, direction, h) - energyMoved(job, direction, -h)) / (2 * h);
        assertThat(-slope).isCloseTo(work, within(2e-3 * size));
    }

    @Test
    void theKremerGrestMeltLoadsUnchanged() {
        Path file = EXAMPLES.resolve("COUPLE/multiple/data.chain");
        assumeTrue(Files.exists(file), "Debian's lammps-examples is not installed");
        Job job = Fixtures.still(Fixtures.file(file)
                + "pair { style = lj, cutoff = 1.12, shift = energy }, bond { style = fene, k = 30, r0 = 1.5 }");
        Energies found = Fixtures.energies(job, Fixtures.cells(job, "3x2x2"));
        assertThat(found.pair() / 32000).isCloseTo(0.44484087, within(1e-6));
        assertThat(found.bond() / 32000).isCloseTo(20.494523, within(1e-6));
    }

    @Test
    void argonLoadsUnchanged() {
        Path file = EXAMPLES.resolve("gjf/argon.lmp");
        assumeTrue(Files.exists(file), "Debian's lammps-examples is not installed");
        Job job = Fixtures.still(
                Fixtures.file(file)
                        + "units = metal, types.1.mass = 39.948, pair { style = lj, epsilon = 0.0102701, sigma = 3.42, cutoff = 8.5 }");
        LockStep cells = Fixtures.cells(job, "2x2x2");
        assertThat(job.model().particles()).isEqualTo(864);
        assertThat(Fixtures.energies(job, cells).pair())
                .isCloseTo(Fixtures.reference(job.model(), cells.state()).energy(), withinPercentage(2e-4));
    }

    @Test
    void copiesKeepTheirBondsAndAnglesAcrossTheOldBoundary() throws IOException {
        Settings one = Settings.load(CASES.resolve("cosine-angle.conf")).with("pair { style = lj, cutoff = 2.5 }");
        double energy = Fixtures.energies(Job.prepareStatic(one, _ -> {})).potential();
        String withoutImages =
                Files.readString(CASES.resolve("chains.data")).replaceAll("(?m)(\\.\\d{6})( -?\\d){3}$", "$1");
        for (Settings variant : List.of(
                one, one.with(Fixtures.file(Files.writeString(folder.resolve("wrapped.data"), withoutImages))))) {
            Job twelve = Job.prepareStatic(variant.with("system.replicate = [3, 2, 2]"), _ -> {});
            assertThat(Fixtures.energies(twelve, Fixtures.cells(twelve, "2x3x1"))
                            .potential())
                    .isCloseTo(12 * energy, withinPercentage(1e-4));
        }
    }

    private static double energyMoved(Job job, double[] direction, double distance) {
        Particles moved = job.configuration().batches().next();
        Box box = job.model().system().box();
        for (int i = 0; i < direction.length; i++) {
            moved.place(box, i % 3, i / 3, moved.wrapped(box, i % 3, i / 3) + distance * direction[i], 0);
        }
        return Fixtures.energies(new Job(
                        job.spec(),
                        job.model(),
                        new Configuration() {
                            @Override
                            public SystemSummary system() {
                                return job.model().system();
                            }

                            @Override
                            public boolean hasVelocities() {
                                return true;
                            }

                            @Override
                            public Iterator<Particles> batches() {
                                return List.of(moved).iterator();
                            }
                        },
                        job.reads(),
                        job.writes()))
                .potential();
    }
}
