package akkagjf.engine.io.formats;

import static akkagjf.engine.Fixtures.LJ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.input.runfile.Job;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
    private static final Path INPUTS = Fixtures.RESOURCES.resolve("inputs");
    private static final double ENERGY = -3.985848218;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clean.xyz",
                "fortran.xyz",
                "no-properties.xyz",
                "windows.xyz",
                "full-unwrapped.data",
                "gaps-and-images.data",
                "bad-no-box.xyz"
            })
    void usersFilesGiveTheirEnergy(String name) {
        assertThat(energy(Fixtures.file(INPUTS.resolve(name)) + "system.box = [6, 7, 8]\n"))
                .isCloseTo(ENERGY, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bad-truncated.xyz | 12 particles were announced and 9 found
            bad-slab.xyz      | only periodic boxes are supported; z is not periodic
            bad-tilted.xyz    | only rectangular boxes are supported
            bad-no-box.xyz    | the file has no box; set system.box
            bad-duplicate.xyz | particles 2 and 5 are at the same place
            """)
    void usersBadFilesAreRefused(String name, String message) {
        assertThatThrownBy(() -> energy(Fixtures.file(INPUTS.resolve(name)))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"clean.xyz", "gaps-and-images.data"})
    void theWayAFileWasSavedDoesNotMatter(String name) throws IOException {
        String text = Files.readString(INPUTS.resolve(name))
                .replace("twelve", "Ångström")
                .replace("pbc=", "note=\"Ångström\" pbc=");
        List<byte[]> variants = new ArrayList<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            variants.add(("\uFEFF" + text).getBytes(Charset.forName(charset)));
        }
        variants.add(text.getBytes(StandardCharsets.UTF_16LE));
        variants.add(text.getBytes(Charset.forName("windows-1252")));
        Stream.of(
                        text.replace("\n", "\r\n"),
                        text.replace("\n", "\r"),
                        text.replace(' ', '\t'),
                        text.replace(' ', '\u00A0'),
                        text.replace('-', '−'),
                        text.toUpperCase(Locale.ROOT),
                        text.replaceAll("(\\d\\.\\d{4})", "$1D+00"),
                        text.replaceAll("(?m)(\\d)$", "$1 # a note\n"),
                        text.strip() + "\n\n\u001A")
                .forEach(variant -> variants.add(variant.getBytes(StandardCharsets.UTF_8)));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(variants.get(1));
        }
        variants.add(zipped.toByteArray());
        for (byte[] variant : variants) {
            Path file = Files.write(folder.resolve("a file, " + variants.indexOf(variant)), variant);
            assertThat(energy(Fixtures.file(file))).as(file.toString()).isCloseTo(ENERGY, within(2e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clean.xyz            | ^12              | 1000000000000                     | line 1: 1E+12 particles would need
            clean.xyz            | ^12              | 2000000000                        | 2000000000 particles were announced and 12 found
            clean.xyz            | ^12              | 11                                | line 14: a frame must start with its number
            clean.xyz            | 0\\.2000         | 0,2000                            | line 3: '0,2000' has a comma
            clean.xyz            | 0\\.2000         | nan                               | line 3: 'nan' is not a finite number
            clean.xyz            | Ar 0\\.2         | =A1 0.2                           | the species '=A1' is not allowed
            clean.xyz            | pos:R:3          | pos:R:3:velo:R:3                  | line 3: the line has 4 values
            fortran.xyz          | 0\\.0 2          | 0,5 2                             | '0,5' has a comma
            full-unwrapped.data  | 12 atoms         | 1000000000000 atoms               | line 3: 1E+12 particles would need
            full-unwrapped.data  | 12 atoms         | 13 atoms                          | 13 atoms were announced and 12 found
            full-unwrapped.data  | 12 atoms         | 12 atoms\\n4 dihedrals            | there is no Dihedrals section
            full-unwrapped.data  | zlo zhi          | zlo zhi\\n0.5 0 0 xy xz yz        | has a tilt
            full-unwrapped.data  | 3 1 1 0          | 2 1 1 0                           | line 18: the id 2 is used twice
            full-unwrapped.data  | 3 1 1 0          | 3 1 2 0                           | an atom type must be a whole number from 1 to 1
            gaps-and-images.data | # atomic         | # ellipsoid                       | the atom style 'ellipsoid' is not supported
            """)
    void whatCannotBeHonouredIsRefusedByName(String name, String pattern, String replacement, String message)
            throws IOException {
        String text = Files.readString(INPUTS.resolve(name)).replaceFirst(pattern, replacement.replace("\\n", "\n"));
        Path file = Files.writeString(folder.resolve(name), text);
        assertThatThrownBy(() -> energy(Fixtures.file(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void aLineOfNoEndIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("long.xyz"), "1\n" + "[".repeat(TextFile.MAX_LINE + 1));
        assertThatThrownBy(() -> energy(Fixtures.file(file)))
                .hasMessageContaining("line 2: the line is longer than the limit");
    }

    @ParameterizedTest
    @CsvSource({"'', 3", "system.frame = 0, 1", "system.frame = 1, 2", "system.frame = -2, 2"})
    void theLastFrameIsReadUnlessAnotherIsChosen(String key, int particles) throws IOException {
        String frames = IntStream.rangeClosed(1, 3)
                .mapToObj(n -> n + "\n\n" + "A 0 0 0\n".repeat(n))
                .collect(Collectors.joining());
        Job job = Fixtures.still(Fixtures.file(Files.writeString(folder.resolve("t.xyz"), frames))
                + "pair.style = none, system.box = [9, 9, 9]\n" + key);
        assertThat(job.model().particles()).isEqualTo(particles);
    }

    @ParameterizedTest
    @CsvSource({
        "'7 2 1.5 2 3', false",
        "'7 2 0.0 1.5 2 3', false",
        "'7 9 2 1.5 2 3', true",
        "'7 9 2 0 1.5 2 3 1 0 0', true",
        "'7 2 0 1.5 2 3 1 0 0', false"
    })
    void theAtomStyleIsToldFromTheColumns(String row, boolean molecular) throws IOException {
        Path file = Files.writeString(
                folder.resolve("one.data"),
                "\n1 atoms\n2 atom types\n0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\nAtoms\n\n" + row);
        Job job = Fixtures.still(Fixtures.file(file) + LJ);
        Particles read = job.configuration().batches().next();
        assertThat(List.of(read.id[0], read.type[0], read.linked)).isEqualTo(List.of(7, 1, molecular));
        assertThat(read.wrapped(job.model().box(), 0, 0)).isCloseTo(1.5, within(1e-14));
    }

    @Test
    void coeffsAreUsedOrWarnedAbout() throws IOException {
        String text = Files.readString(INPUTS.resolve("full-unwrapped.data"))
                .replace("Atoms", "Pair Coeffs # lj/cut\n\n1 2.0 1.0\n\nDihedral Coeffs\n\n1 2 3\n\nAtoms");
        String file = Fixtures.file(Files.writeString(folder.resolve("coeffs.data"), text));
        List<String> warnings = new ArrayList<>();
        assertThat(Fixtures.energies(Job.prepareStatic(Fixtures.settings(file + LJ), warnings::add))
                        .pair())
                .isCloseTo(2 * ENERGY, within(4e-6));
        assertThat(warnings).singleElement().asString().contains("'Dihedral Coeffs' is not used");
        assertThat(Fixtures.energies(
                                Job.prepareStatic(Fixtures.settings(file + LJ + "pair.epsilon = 1"), warnings::add))
                        .pair())
                .isCloseTo(ENERGY, within(2e-6));
        assertThat(warnings.get(1)).contains("'Pair Coeffs' is not used, since the run file gives its own");
    }

    @Test
    void aFileTooLargeToSortInMemoryComesBackInIdOrder() throws IOException {
        int count = 400_000;
        Path file = folder.resolve("large.xyz");
        IntUnaryOperator id = i -> (int) (i * 7919L % count) * 3 + 1;
        Files.writeString(
                file,
                IntStream.range(0, count)
                        .mapToObj(i -> id.applyAsInt(i) + " " + id.applyAsInt(i) + " 0 0")
                        .collect(Collectors.joining("\n", count + "\nProperties=id:I:1:pos:R:3\n", "")));
        try (Job job = Fixtures.still(Fixtures.file(file) + "pair.style = none, system.box = [2e6, 1, 1]")) {
            List<Particles> batches = new ArrayList<>();
            job.configuration().batches().forEachRemaining(batches::add);
            Particles all = Particles.joined(batches);
            assertThat(batches).allMatch(batch -> batch.count <= 1 << 16);
            assertThat(Arrays.equals(
                            all.id,
                            IntStream.range(0, count).map(i -> 3 * i + 1).toArray()))
                    .isTrue();
            assertThat(IntStream.range(0, count)
                            .allMatch(slot -> Math.abs(all.wrapped(job.model().box(), 0, slot) - all.id[slot]) < 1e-6))
                    .isTrue();
        }
    }

    private static double energy(String system) {
        return Fixtures.energies(Fixtures.still(system + LJ)).potential();
    }
}
