package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.api.Result;
import akkagjf.api.Simulation;
import akkagjf.api.SimulationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameBitsTest {
    private static final String FLAT = """
            dimension = 2, system.lattice { kind = hex, cells = [16, 10], density = 0.7 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, barostat { pressure = 2, every = 10 }, run { dt = 0.005, equilibrate = 200, steps = 100 }
            measure { msd { every = 5, length = 40 }, vacf.length = 30, rdf {} }, output { thermo-every = 10, trajectory.every = 90 }
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                Runs.BUSY,
                Runs.POLYMERS,
                Runs.PROTOCOL,
                Runs.MOLECULES,
                FLAT,
                Runs.BODIES,
                Runs.SPHERES,
                Runs.IONS,
                Runs.SWIMMERS
            })
    void gridsThreadsAndSkinsChangeNothing(String keys) throws IOException {
        Simulation base = Runs.simulation(keys, folder);
        Runs.run(base.cells(1, 1, 1).threads(1));
        Map<String, String> expected = Runs.fingerprint(folder);
        int layers = keys.startsWith("dimension = 2") ? 1 : 2;
        for (Simulation variant : List.of(
                base.cells(2, 1, 1),
                base.cells(2, 2, layers).threads(1),
                base.cells(3, 2, layers),
                base.cells(1, 4, layers * layers),
                base.set("neighbor.skin = 0").cells(1, 1, layers),
                base.set("neighbor.skin = 0.2").cells(1, 2, 1),
                base.set("neighbor.skin = 0.9"))) {
            Runs.run(variant);
            assertThat(Runs.fingerprint(folder)).isEqualTo(expected);
        }
    }

    @Test
    void theCutsFollowASlabFromTheStart() throws IOException {
        Simulation base = Runs.simulation("""
                system { box = [10, 10, 100], lattice { kind = fcc, cells = [6, 6, 12], constant = 1.6666 } }
                pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 0.7, friction = 1 }, run { dt = 0.005, steps = 20 }
                """, folder);
        String expected = Runs.run(base.cells(1, 1, 1)).stateSha256();
        assertThat(Runs.run(base.cells(1, 1, 3)).stateSha256()).isEqualTo(expected);
        assertThat(Pattern.compile("\"event\":\"cell\".*\"particles\":(\\d+)")
                        .matcher(Files.readString(folder.resolve("run.log")))
                        .results()
                        .map(match -> Integer.valueOf(match.group(1))))
                .hasSizeGreaterThanOrEqualTo(3)
                .allSatisfy(particles -> assertThat(particles).isBetween(500, 650));
    }

    /** Gas that starts at rest and is pulled hard soon moves far faster than its temperature suggests. */
    @Test
    void outrunningTheMarginIsRepaired() throws IOException {
        Simulation base = Runs.simulation("""
                system.lattice { kind = sc, cells = [8, 8, 8], density = 0.1 }, pair { style = lj, cutoff = 2.5 }
                external.force = [900, 0, 0], thermostat { temperature = 0.01, friction = 10 }, run { dt = 0.01, steps = 200 }
                """, folder);
        String expected = Runs.run(base.cells(1, 1, 1)).stateSha256();
        assertThat(Runs.run(base.cells(4, 1, 1)).stateSha256()).isEqualTo(expected);
        assertThat(folder.resolve("run.log")).content().contains("outran the halo margin");
    }

    @Test
    void theVelocityIsJustAnObservable() {
        Set<String> states = new HashSet<>();
        Set<Double> temperatures = new HashSet<>();
        for (String velocity :
                List.of("A", "B", "C", "D", "equal-split", "first-half", "onsite", "{ gamma1 = 0.9, root = minus }")) {
            Result result = Runs.run(Runs.BUSY + "run.steps = 20, thermostat.velocity = " + velocity, folder);
            states.add(result.stateSha256());
            temperatures.add(result.averages().get("temperature").mean());
        }
        assertThat(states)
                .hasSize(1)
                .doesNotContain(
                        Runs.run(Runs.BUSY + "run.steps = 20, seed = 2", folder).stateSha256());
        assertThat(temperatures).hasSize(8);
    }

    @Test
    void aBlowUpNamesTheSameStepAndParticleOnAnyGrid() throws IOException {
        Simulation liquid = Simulation.load(Path.of("../examples/paper-liquid.conf"))
                .set("run.dt = 0.05, output.thermo-every = 1")
                .output(folder)
                .overwrite(true);
        Set<String> endings = new HashSet<>();
        for (Simulation variant : List.of(liquid, liquid.cells(2, 1, 1), liquid.cells(3, 2, 2))) {
            assertThatThrownBy(() -> Runs.run(variant)).isInstanceOfSatisfying(SimulationException.class, e -> {
                assertThat(e.kind()).isEqualTo(SimulationException.Kind.UNSTABLE);
                assertThat(e).hasMessageMatching("The run became unstable at step \\d+: particle \\d+ .*Lower dt.*");
            });
            String rows = Files.readString(folder.resolve("thermo.csv"));
            assertThat(rows).contains("\n2,").doesNotContain("NaN", "Infinity");
            endings.add(rows);
        }
        assertThat(endings).hasSize(1);
    }

    @Test
    void halosThatAreTooShallowForABondAreWidened() {
        String deep = Runs.run(Runs.POLYMERS + "angle = null, bond.max-length = 3", folder)
                .stateSha256();
        assertThat(Runs.run(Runs.simulation(Runs.POLYMERS + "angle = null, bond.max-length = 1.6", folder)
                                .cells(2, 2, 1))
                        .stateSha256())
                .isEqualTo(deep);
        assertThat(folder.resolve("run.log")).content().contains("a bond grew longer than the halos allowed for");
    }

    @Test
    void aBondAtTheEndOfItsStyleIsNamed() {
        assertThatThrownBy(() -> Runs.run(Runs.simulation(
                                Runs.POLYMERS
                                        + "angle = null, bond { style = formula, formula = \"50 * (r - 1.3)^2\", k = null, r0 = null, max-length = 1.6 }",
                                folder)
                        .cells(2, 2, 1)))
                .hasMessageMatching("(?s).* step \\d+: the bond between particles \\d+ and \\d+ is overstretched.*");
    }

    @Test
    void aStartWithOverlapsRunsAfterRelaxing() throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("random.xyz"),
                Stream.generate(() ->
                                "A " + random.nextDouble(9) + " " + random.nextDouble(9) + " " + random.nextDouble(9))
                        .limit(600)
                        .collect(Collectors.joining("\n", "600\n\n", "\n")));
        Simulation base = Runs.simulation(
                        "pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 1, friction = 5 }, system.box = [9, 9, 9]\n"
                                + "run { dt = 0.005, equilibrate = 500, steps = 200 }",
                        folder.resolve("out"))
                .set("system.file", folder.resolve("random.xyz").toString());
        assertThatThrownBy(() -> Runs.run(base)).hasMessageContaining("run.relax");
        Simulation relaxed = base.set("run.relax { steps = 200, max-move = 0.01 }");
        Result result = Runs.run(relaxed);
        assertThat(result.averages().get("potential_energy").mean() / 600).isBetween(-5.5, -4.9);
        assertThat(Runs.run(relaxed.cells(2, 2, 2)).stateSha256()).isEqualTo(result.stateSha256());
    }
}
