package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.deploy.report.RunReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chromium, ASE, MDAnalysis and LAMMPS on what this program writes. */
class OtherProgramsTest {
    private static final String MELT = Cli.CHECKOUT
            .resolve("engine/src/test/resources/lammps/cosine-angle.conf")
            .toString();
    private static final String DYNAMICS =
            "--set=pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 200 }, output.trajectory.every = 100";

    @TempDir
    private Path folder;

    private Processes processes;

    @BeforeEach
    void open() {
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    @Test
    void reportsDrawInChromiumAndKeepUsersTextAsText() {
        assumeTrue(Processes.onPath("chromium").isPresent(), "Chromium is not on the PATH");
        Path run = folder.resolve("<img src=x onerror=alert(1)>");
        Cli.ok(
                "run",
                Cli.LIQUID,
                Cli.SHORT,
                "--out",
                run,
                "--set=measure { msd.length = 50, vacf.length = 50, drift {}, rdf {}, configurational {}, energies {}, profile {}, partial-rdf {} }");
        String page = assertDraws(run, 14);

        assertThat(page).contains("data-drawn=\"864\"", "&lt;img src=x onerror=alert(1)&gt;");
    }

    @Test
    @Tag("slow")
    void aReportDrawsDiametersAndOrientations() throws IOException {
        assumeTrue(Processes.onPath("chromium").isPresent(), "Chromium is not on the PATH");
        Path discs = Files.writeString(folder.resolve("discs.conf"), """
        dimension = 2, system.lattice { kind = hex, cells = [6, 4], density = 0.3 }, pair { style = wca, diameters = true }
        types.A { diameter = 1, polydispersity = 0.1, dipole = 1 }, thermostat { temperature = 1, friction = 1 }, run { dt = 0.002, steps = 200 }
        """);
        Cli.ok("run", discs, "--out", folder.resolve("out"));

        assertThat(rendered(folder.resolve("out/report.html")))
                .contains("data-drawn=\"48\"", "data-spots=\"48\"", "data-sizes=\"48\"");
    }

    @Test
    @Tag("slow")
    void aSweepsReportDraws() {
        assumeTrue(Processes.onPath("chromium").isPresent(), "Chromium is not on the PATH");
        Cli.ok(
                "sweep",
                Cli.LIQUID,
                Cli.SHORT,
                "--out",
                folder,
                "--set=measure { rdf {}, profile {} }, groups.all.spring { coordinate = gyration, k = 100 }",
                "--set=output.thermo-every = 2",
                "--vary",
                "groups.all.spring.length=5,5.05,5.1",
                "--exchange-every",
                10);

        assertThat(assertDraws(folder, 13)).contains("Swaps accepted", "Overlap of neighbours", "Free energy along");
    }

    @Test
    void aRunningRunsReportIsRefreshedAndDraws() throws Exception {
        assumeTrue(Processes.onPath("chromium").isPresent(), "Chromium is not on the PATH");
        Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--out", folder);
        Files.delete(folder.resolve("summary.json"));
        Files.delete(folder.resolve("report.html"));
        Thread reporter = Thread.ofPlatform().start(() -> RunReport.keepFresh(folder, Duration.ofMillis(10)));
        for (int tries = 0; tries < 600 && !Files.exists(folder.resolve("report.html")); tries++) {
            Thread.sleep(50);
        }
        reporter.interrupt();
        reporter.join();

        assertThat(assertDraws(folder, 4)).contains("http-equiv=\"refresh\"", "has not finished");
    }

    @Test
    @Tag("slow")
    void thePapersFiguresDraw() {
        assumeTrue(Processes.onPath("chromium").isPresent(), "Chromium is not on the PATH");
        Cli.ok("figures", "--time", 1, "--out", folder.resolve("figures"));

        assertDraws(folder.resolve("figures"), 24);
    }

    private String assertDraws(Path source, int canvases) {
        String page = rendered(source.resolve("report.html"));
        assertThat(Pattern.compile("<canvas[^>]*data-drawn=\"[1-9]")
                        .matcher(page)
                        .results())
                .hasSize(canvases);
        assertThat(page).doesNotContain("<img", "<link", "<script src").contains("default-src 'none'");
        return page;
    }

    @Test
    void aseAndMdAnalysisReadEveryTrajectory() throws IOException {
        assumeTrue(
                Files.exists(Path.of("/usr/lib/python3/dist-packages/MDAnalysis"))
                        && Files.exists(Path.of("/usr/lib/python3/dist-packages/ase")),
                "Debian's python3-ase and python3-mdanalysis are not installed");
        for (String format : List.of("xyz", "lammps-dump", "dcd")) {
            Cli.ok(
                    "run",
                    MELT,
                    DYNAMICS,
                    "--set",
                    "output.trajectory.format=" + format,
                    "--out",
                    folder.resolve(format));
        }
        Path script = Path.of("src/test/resources/read_trajectories.py").toAbsolutePath();
        assertThat(processes.start(List.of("/usr/bin/python3", script)).finish())
                .contains("6 readings agree");
    }

    @Test
    void lammpsReadsTheDataFileAndFindsTheSameEnergies() throws IOException {
        assumeTrue(Processes.onPath("lmp").isPresent(), "LAMMPS is not on the PATH");
        Cli.ok("run", MELT, DYNAMICS, "--set", "thermostat.velocity=onsite", "--out", folder);
        Files.writeString(folder.resolve("in.lmp"), """
                atom_style molecular
                special_bonds lj 0 1 1
                read_data final.data
                pair_style lj/cut 2.5
                pair_coeff * * 1 1
                bond_style fene
                bond_coeff 1 30 1.5 1 1
                bond_coeff 2 20 1.7 0.7 1.1
                angle_style cosine
                angle_coeff 1 1.5
                angle_coeff 2 4
                thermo_style custom pe ke
                thermo_modify norm no
                run 0
                print "FOUND $(pe) $(ke) $(xlo) $(yhi)"
                """);
        String output =
                processes.start(List.of("lmp", "-in", "in.lmp", "-log", "none")).finish();
        double[] found = Pattern.compile(" ")
                .splitAsStream(output.replaceFirst("(?s).*\nFOUND ([^\n]*).*", "$1"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        String[] row =
                Files.readAllLines(folder.resolve("thermo.csv")).getLast().split(",", -1);
        assertThat(found)
                .containsExactly(
                        new double[] {Double.parseDouble(row[2]), Double.parseDouble(row[3]), -2, 7.5}, within(1e-3));
        assertThat(output).doesNotContain("Inconsistent image flags");
    }

    private String rendered(Path page) {
        List<Object> command = new ArrayList<>(
                List.of("chromium", "--user-data-dir=" + folder.resolve("profile"), "--dump-dom", page.toUri()));
        command.addAll(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        command.addAll(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        try {
            return processes.start(command).finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
