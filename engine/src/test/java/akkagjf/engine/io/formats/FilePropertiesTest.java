package akkagjf.engine.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.StateSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FilePropertiesTest {
    private static final Path CHAINS = Fixtures.RESOURCES.resolve("lammps");
    private static final List<String> SPLICES = List.of(
            "-",
            "0",
            "9",
            "1e99",
            "-1",
            "99999999999",
            " ",
            "\n",
            "#",
            "\"",
            "{",
            "]",
            "=",
            ":",
            ",",
            ".",
            "nan",
            "\0",
            "é",
            "${x}",
            "Bonds");

    @Property(seed = "5", tries = 30)
    void whatIsWrittenIsReadBack(@ForAll long seed, @ForAll boolean asData) throws IOException {
        Job job = Job.prepareStatic(Settings.load(CHAINS.resolve("cosine-angle.conf")), _ -> {});
        Box box = job.model().box();
        Particles written = job.configuration().batches().next();
        Random random = new Random(seed);
        for (int slot = 0; slot < written.count; slot++) {
            for (int axis = 0; axis < 3; axis++) {
                written.place(
                        box, axis, slot, random.nextInt(9) == 0 ? box.origin(axis) : random.nextDouble(-99, 99), 0);
                written.velocity[axis][slot] = Math.scalb(random.nextGaussian(), random.nextInt(-60, 20));
            }
        }
        Path folder = Files.createDirectories(Path.of("target/scratch/round-trip"));
        try (Recording recording =
                        new Recording(job.spec().timeline(_ -> {}), job.model(), folder, _ -> Optional.empty());
                StateSink sink = recording.finalState(job.model().state(), 0)) {
            sink.format(written).write();
            sink.commit();
        }
        Job again = Fixtures.still(Fixtures.file(folder.resolve(asData ? "final.data" : "final.xyz"))
                + "pair.style = none, bond.style = none, angle.style = none");
        Particles read = again.configuration().batches().next();
        assertThat(again.model().system().types()).containsExactly("1", "2");
        assertThat(read.id).isEqualTo(written.id);
        assertThat(read.type).isEqualTo(written.type);
        assertThat(read.velocity).isDeepEqualTo(written.velocity);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(again.model().box().origin(axis)).isEqualTo(box.origin(axis));
            for (int slot = 0; slot < read.count; slot++) {
                assertThat(read.unwrapped(box, axis, slot))
                        .isCloseTo(written.unwrapped(box, axis, slot), within(1e-13));
            }
        }
        if (asData) {
            assertThat(read.links).isDeepEqualTo(written.links);
            assertThat(again.model().species().get(1).mass()).isEqualTo(2.5);
        }
    }

    @Property(seed = "6", tries = 500)
    void aMutatedFileLoadsOrGivesAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path folder = Files.createDirectories(Path.of("target/scratch/mutants"));
        Map<String, String> files = new TreeMap<>(
                Map.of(
                        "start.xyz",
                        Files.readString(Fixtures.RESOURCES.resolve("inputs/fortran.xyz")),
                        "start.data",
                        Files.readString(CHAINS.resolve("chains.data")),
                        "pairs.table",
                        "T\nN 4 R 0.5 2\n\n1 0.5 9 20\n2 1 2 6\n3 1.5 0.5 1\n4 2 0 0\n",
                        "run.conf",
                        "system.file = start." + (random.nextBoolean() ? "xyz" : "data")
                                + "\nbond { style = fene, k = 30, r0 = 1.5 }\nangle { style = cosine, k = 1 }\n"
                                + (random.nextBoolean() ? "pair { style = table, file = pairs.table }\n" : Fixtures.LJ)
                                + "thermostat { temperature = 1, damp = 2, velocity { gamma1 = 0.9 } }\nrun { dt = 0.01, steps = 5 }\nmeasure.rdf.bins = 10\n"));
        files.compute(
                List.copyOf(files.keySet()).get(random.nextInt(files.size())), (_, text) -> mutated(text, random));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        try (Job job = Job.prepare(Settings.load(folder.resolve("run.conf")), _ -> {})) {
            assertThat(Fixtures.energies(job).potential()).isFinite();
        } catch (BadInputException e) {
            assertThat(e.getMessage()).contains("mutants").doesNotContain("Exception", "\n");
        } catch (UnstableException e) {
            assertThat(e.getMessage()).contains("particles");
        }
    }

    /** Half the changes fall near the top, where the structure is. */
    private static String mutated(String text, Random random) {
        StringBuilder mutant = new StringBuilder(text);
        for (int change = random.nextInt(1, 4); change > 0; change--) {
            int at = random.nextInt(
                    Math.max(1, random.nextBoolean() ? mutant.length() : Math.min(260, mutant.length())));
            mutant.replace(
                    at,
                    at + (random.nextInt(20) == 0 ? random.nextInt(9999) : random.nextInt(3)),
                    SPLICES.get(random.nextInt(SPLICES.size())));
        }
        return mutant.toString();
    }
}
