package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.report.SummaryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe under Slurm itself. Each job must end with the files of an undisturbed run, after one {@code sbatch}. */
@Tag("slow")
class SlurmIT {
    private static final String KEYS = """
            system.lattice { kind = fcc, cells = [7, 7, 7], density = 0.8442 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run.dt = 0.005
            output { thermo-every = 20, checkpoint-every = 200, trajectory.every = 100 }
            """;
    private static final long ENDLESS = 1_000_000_000;

    @TempDir
    private Path folder;

    private Slurm slurm;
    private String job;
    private Path out;

    @BeforeEach
    void boot() throws IOException {
        out = folder.resolve("out");
        slurm = new Slurm(folder);
        slurm.processes.environment.putAll(Map.of(
                "PATH", Cli.CHECKOUT.resolve("deploy/bin") + ":" + System.getenv("PATH"),
                "GJF_WATCH_SECONDS", "1",
                "JAVA_OPTS",
                        Processes.QUICK_START + "-Dgjf.particles-per-cell=100 -Dgjf.balance-interval=1h "
                                + FaultsIT.IMPATIENT));
        slurm.boot();
    }

    @AfterEach
    void close() throws IOException {
        if (slurm != null) {
            slurm.close();
        }
    }

    @Test
    void aWholeRunGetsAllNodesAndAllTheirMemory() throws IOException {
        submit(200);
        await("the start", () -> log().contains("placement"));
        assertThat(slurm.run("scontrol", "show", "node", "n2")).contains("AllocMem=3000");
        assertEndsRight(0);
        assertThat(SummaryFile.of(out).get("nodes")).hasSize(Slurm.NODES);
    }

    /** Slurm looks at time limits twice a minute. */
    @Test
    void atItsTimeLimitTheJobGoesBackIntoTheQueue() throws IOException {
        submit(ENDLESS, "--time=10");
        await("a checkpoint", () -> log().contains("Wrote a checkpoint"));
        slurm.run("scontrol", "update", "JobId=" + job, "TimeLimit=2");
        await("the stop", () -> log().contains("Stopped with a checkpoint"));
        slurm.run("scontrol", "update", "JobId=" + job, "TimeLimit=10");
        endSoon();
        assertEndsRight(1);
    }

    @Test
    void theJobOutlivesAWorkersNode() throws IOException {
        submit(1000);
        await("the start", () -> log().contains("placement"));
        slurm.lose(3);
        await(
                "Slurm to notice",
                () -> slurm.run("sinfo", "-h", "-n", "n3", "-o", "%t").startsWith("down") || isOver());
        assertEndsRight(0);
        assertThat(log()).contains("is lost");
    }

    @Test
    void itStartsAgainOnTheOtherNodesIfTheFirstIsLost() throws IOException {
        submit(ENDLESS, "--nodes=2-3");
        await("two checkpoints", () -> StringUtils.countMatches(log(), "Wrote a checkpoint") > 1);
        slurm.lose(1);
        endSoon();
        assertEndsRight(1);
    }

    @Test
    void aSweepGetsAllNodes() throws IOException {
        List<String> ladder = List.of("--vary", "thermostat.temperature=1,1.01,1.02", "--exchange-every", "50");
        submit(200, List.of(), ladder);

        await("the end of the job", this::isOver);
        Path calm = folder.resolve("calm");
        Cli.ok(Stream.concat(Stream.of("sweep", folder.resolve("run.conf"), "--out", calm), ladder.stream())
                .toArray());
        assertThat(out.resolve("sweep.csv")).hasSameBinaryContentAs(calm.resolve("sweep.csv"));
        assertThat(Stream.of("001-1", "002-1.01", "003-1.02")
                        .map(point -> SummaryFile.of(out.resolve(point)).findValue("address")))
                .doesNotHaveDuplicates();
    }

    private void submit(long steps, String... options) throws IOException {
        submit(steps, List.of(options), List.of());
    }

    private void submit(long steps, List<String> ofSlurm, List<String> ofGjf) throws IOException {
        setSteps(steps);
        job = slurm.run(Stream.of(
                        List.of("sbatch", "--parsable", "--nodes=3", "--output=job.log"),
                        ofSlurm,
                        List.of(Cli.CHECKOUT.resolve("deploy/recipes/slurm.sh").toString(), "run.conf", "out"),
                        ofGjf)
                .flatMap(List::stream)
                .toArray());
    }

    /** The job reads its run file again as it starts anew. So no test depends on how fast the machine is. */
    private void endSoon() throws IOException {
        setSteps(Long.parseLong(StringUtils.substringBefore(
                        Files.readAllLines(out.resolve("thermo.csv")).getLast(), ","))
                + 200);
    }

    private void setSteps(long steps) throws IOException {
        Files.writeString(folder.resolve("run.conf"), KEYS + "run.steps = " + steps);
    }

    private void assertEndsRight(int restarts) throws IOException {
        await("the summary", () -> Files.exists(out.resolve("summary.json")));
        await("the end of the job", this::isOver);
        assertThat(slurm.run("scontrol", "show", "job", job)).contains("Restarts=" + restarts, "ExitCode=0:0");
        Path calm = folder.resolve("calm");
        Cli.ok("run", folder.resolve("run.conf"), "--out", calm);
        assertThat(Cli.results(out)).isEqualTo(Cli.results(calm));
        assertThat(out.resolve("trajectory.xyz")).hasSameBinaryContentAs(calm.resolve("trajectory.xyz"));
    }

    private boolean isOver() {
        return slurm.run("scontrol", "show", "job", job).contains("JobState=COMPLETED");
    }

    private String log() {
        return Processes.read(out.resolve("run.log"));
    }

    private void await(String what, BooleanSupplier condition) {
        Processes.await(
                what,
                condition,
                () -> Processes.read(folder.resolve("job.log")) + slurm.run("scontrol", "show", "job", job));
    }
}
