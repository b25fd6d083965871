package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.api.Average;
import akkagjf.api.Gjf;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import akkagjf.api.Sweep;
import akkagjf.api.SweepResult;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs simulations through the actors of one ActorSystem that the tests share. */
public final class Runs {
    /** 864 particles with every observable on, and a checkpoint and a frame now and then. */
    public static final String BUSY = """
            system.lattice { kind = fcc, cells = [6, 6, 6], volume = 824.9801 }
            pair.style = lj-spline
            thermostat { temperature = 0.7, friction = 1, ramp { to = 0.9, steps = 400 } }
            run { dt = 0.01, melt { temperature = 1.5, steps = 60 }, equilibrate = 40, steps = 200 }
            measure { msd { every = 5, length = 40 }, vacf.length = 30, drift {}, rdf.cutoff = 2.5, configurational {} }
            output { thermo-every = 10, checkpoint-every = 70, trajectory { every = 90, format = dcd } }
            """;

    /** Two types of bead with their own mass and friction, bonds longer than the cutoff, and angles. */
    public static final String POLYMERS = """
            system.lattice { kind = sc, cells = [10, 10, 10], density = 0.6, chain = 20, fractions { A = 1, B = 1 } }
            types.B { mass = 2, friction = 3 }
            pair { style = wca, mixing = arithmetic, coefficients = [{ types = [B, B], sigma = 0.8 }] }
            bond { style = harmonic, k = 50, r0 = 1.3 }
            angle { style = harmonic, k = 3, theta0 = 120 }
            external { tether = 0.2, force = [0.3, 0, 0] }
            thermostat { temperature = 1, friction = 1 }
            run { dt = 0.005, relax { steps = 20, max-move = 0.01 }, steps = 280 }
            measure.configurational {}
            output { thermo-every = 10, checkpoint-every = 70, trajectory.every = 90 }
            """;

    /** Every builder, wall and action of a group, in stages that minimise, ramp, deform, grow and hold the pressure. */
    public static final String PROTOCOL = """
            system {
              box = [9, 9, 8], boundary = [periodic, periodic, growing]
              build = [
                { lattice { kind = sc, constant = 1.5, type = W, region.z = [0, 0] } }
                { chains { count = 8, length = 8, bond-length = 0.97, types = [A, B], region.z = [1.5, 6], min-distance = 0.6 } }
                { random { count = 70, type = S, region.z = [1.5, 6], min-distance = 0.5 } }
                { delete { types = [S], fraction = 0.1 } }
                { retype { types = [S], region.x = [0, 3], type = B } }
              ]
            }
            pair { style = lj, cutoff = 2 }, bond { style = harmonic, k = 100, r0 = 1, max-length = 2 }, angle { style = cosine, k = 1 }
            thermostat { temperature = 1, friction = 2 }, run.dt = 0.005
            groups {
              floor { types = [W], freeze = true, exclude = [floor], measure = true }
              chain { molecules = [1], spring { k = 5, point = [4, 4, 4] }, measure = true }
              upper { region.z = [4, 9], without = [chain] }
              pulled { union = [upper], types = [S], total-force = [2, 0, 0], tether = 0.5 }
              rail { ids = [45-48], freeze = y }
            }
            walls {
              bottom { axis = z, position = -0.5, style = reflect }
              lid { axis = z, side = below, position = 9, style = lj93, cutoff = 2.5 }
            }
            measure { msd { every = 2, length = 10 }, rdf { cutoff = 2.5, bins = 20 }, drift {} }
            output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory { every = 15, format = lammps-dump } }
            stages = [
              { name = push-off, steps = 20, average = false, ramp-every = 4, pair { style = soft, cutoff = 1.12, a { from = 0, to = 60 } } }
              { minimize {}, steps = 15 }
              { name = limit, steps = 8, max-move = 0.02, velocities.temperature = 2 }
              { name = squeeze, steps = 20, ramp-every = 5, thermostat.temperature { from = 2, to = 1 }
                groups { floor { freeze = false, move = [0.5, 0, 0] }, pulled.thermostat { temperature = 0.5, damp = 0.1 }, rail.thermostat = off }
                walls.ball { shape = sphere, side = outside, center = [4, 4, 12], radius = 1, style = harmonic, epsilon { from = 1, to = 5 }, cutoff = 1, group = upper } }
              { name = shrink, steps = 12, ramp-every = 4, deform { x = 8.8 }, average = false }
              { name = escape, steps = 25, walls.lid = null, groups.probe { ids = [60], move = [0, 0, 70], exclude = all }, bond.style = none, angle.style = none, average = false }
              { name = pressure, steps = 40, dt = 0.004, walls.lid = null, bond.style = none, angle.style = none, barostat { pressure = 0.1, axes = [x, y], every = 6 } }
            ]
            """;

    /** Charges, weights, sums of styles, formulas, dihedrals, and every measurement of molecules. */
    public static final String MOLECULES = """
            system.file = "../engine/src/test/resources/lammps/molecules.data", system.replicate = [1, 2, 1]
            pair { style = gaussian, a = -3, b = 1, cutoff = 1.7, plus = [{ coefficients = [{ types = [1, 2], style = formula, formula = "w * (2 - r)^3", parameters.w = 0.3, cutoff = 2 }] }] }
            coulomb { style = dsf, alpha = 0.4, cutoff = 2.1, dielectric = 20 }, special { pair = [0, 0.3, 0.5], coulomb = [0, 0, 0.8] }
            bond { style = harmonic, k = 40, r0 = 1.1, max-length = 3.4 }, angle { style = cosine-shift, umin = 2, theta0 = 170 }
            dihedral { style = opls, k1 = 0.3, k2 = 0.1, k3 = 0.2, k4 = 0 }, improper { style = harmonic, k = 0.1, chi0 = 20 }
            fields.wave { formula = "sin(2 * pi * z / 9)", group = heavy }, groups.heavy.types = [2]
            thermostat { temperature = 0.5, friction = 5 }, run { dt = 0.002, equilibrate = 20, steps = 120 }
            measure {
              energies {}, surface-tension {}, gyration.groups = [heavy], profile { follow = true, bins = 9 }, slab.bins = 10
              partial-rdf { cutoff = 2, bins = 8 }, molecule-msd.length = 30, clusters.cutoff = 0.9, pressure-profile.bins = 4
            }
            output { thermo-every = 10, checkpoint-every = 70, trajectory { every = 90, columns = [potential-energy, virial-stress] } }
            """;

    /** Small rigid bodies, one that is larger than a cell, constrained and free chains, in stages that minimise and hold the pressure. */
    public static final String BODIES = """
        system {
          box = [16, 16, 12]
          build = [
            { lattice { kind = sc, constant = 1, type = W, region { x = [0.5, 7.5], y = [0.5, 7.5], z = [0.5, 1.5] } } }
            { chains { count = 40, length = 3, bond-length = 0.8, types = [A, B, B], min-distance = 0.75 } }
            { chains { count = 30, length = 4, bond-length = 0.8, types = [C], min-distance = 0.75 } }
            { chains { count = 8, length = 6, bond-length = 0.8, types = [D, D, D, E, E, E], min-distance = 0.75 } }
          ]
        }
        types.B { mass = 2, friction = 3 }
        pair { style = lj, sigma = 0.7, cutoff = 1.4 }, bond { style = harmonic, k = 100, r0 = 0.8, max-length = 1.4 }
        thermostat { temperature = 1, friction = 1 }, run.dt = 0.005
        groups {
          plate { types = [W], rigid = single, exclude = [plate] }
          small { types = [A, B, D], rigid = molecule, exclude-molecule = intra, measure = true }
          held { types = [C], constrain.bonds = [1] }
          tails { types = [E], propulsion { force = 1, along = tangent }, momentum { every = 7, angular = true } }
        }
        output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory.every = 25 }
        stages = [
          { minimize {}, steps = 15 }
          { name = free, steps = 70 }
          { name = pressure, steps = 40, barostat { pressure = 0.2, every = 6 } }
        ]
        """;

    /** Dipolar spheres of many sizes that swim in a field. */
    public static final String SPHERES = """
        system.lattice { kind = sc, cells = [8, 8, 8], density = 0.4, fractions { A = 1, B = 1 } }
        types { A { diameter = 1, polydispersity = 0.1, dipole = 1 }, B { diameter = 0.8, dipole = 0.5, charge = 0.1 } }
        pair { style = lj, cutoff = 1.8, diameters = true }, dipoles { cutoff = 2.2, shift = force }, coulomb { style = cut, cutoff = 2 }
        electric-field.value = [0, 0, 1], propulsion.force = 2
        thermostat { temperature = 1, friction = 1 }, run { dt = 0.004, steps = 120 }
        output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory.every = 25 }
        """;

    /** Discs without inertia that swim. */
    public static final String SWIMMERS = """
        dimension = 2, system.lattice { kind = hex, cells = [16, 10], density = 0.6 }, types.A { diameter = 1, dipole = 1 }
        pair.style = wca, propulsion.force = 20, thermostat { temperature = 1, friction = 1, overdamped = true }, run { dt = 1e-4, steps = 120 }
        groups.few { ids = [1-40], recenter { x = 5, shift = all } }
        output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory.every = 25 }
        """;

    /** Charged chains under an Ewald sum and a barostat, with each particle's stress. */
    public static final String IONS = """
        system.lattice { kind = sc, cells = [12, 8, 9], density = 0.6, chain = 4, fractions { A = 1, B = 1 } }, types { A.charge = 1, B.charge = -1 }
        pair.style = wca, bond { style = harmonic, k = 50, r0 = 1.1 }, coulomb { style = ewald, accuracy = 1e-3 }, barostat { pressure = 2, every = 10 }
        thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 120 }
        output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory { every = 25, columns = [virial-stress] } }
        """;

    /** A LAMMPS script that is steered by what it measures, with every kind of output. */
    public static final String SCRIPT = "script.file = "
            + ConfigUtil.quoteString(
                    Path.of("src/test/resources/steered.lmp").toAbsolutePath().toString())
            + ", output { checkpoint-every = 9, checkpoint-seconds = 7 }\n";

    public static final ActorSystem<Void> SYSTEM = ActorSystem.create(
            Behaviors.empty(), "test", ConfigFactory.load(ConfigFactory.parseString("gjf.threads = 2")));

    private Runs() {}

    public static Simulation simulation(String keys, Path folder) {
        return Simulation.create().set(keys).output(folder).overwrite(true);
    }

    public static Result run(Simulation simulation) {
        return await(Gjf.get(SYSTEM).start(simulation).result());
    }

    public static Result run(String keys, Path folder) {
        return run(simulation(keys, folder));
    }

    /** Throws what the stage fails with. */
    public static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().orTimeout(300, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public static SweepResult run(Sweep sweep) {
        return await(Gjf.get(SYSTEM).start(sweep).result());
    }

    /** A digest of each file that must not depend on how a run or a sweep was carried out, and the summaries less their timings. */
    public static Map<String, String> fingerprint(Path folder) throws IOException {
        Map<String, String> prints = new TreeMap<>();
        boolean sweep = Plan.existsIn(folder);
        for (Point point : sweep ? Plan.read(folder).points() : List.<Point>of()) {
            fingerprint(folder.resolve(point.name()))
                    .forEach((file, print) -> prints.put(point.name() + "/" + file, print));
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> each.getFileName()
                            .toString()
                            .matches(".*\\.(csv|dat|dump)|final\\..*|trajectory\\..*|sweep\\.rounds"))
                    .toList()) {
                prints.put(
                        file.getFileName().toString(),
                        HexFormat.of().formatHex(StateHash.sha256().digest(Files.readAllBytes(file))));
            }
        }
        ObjectNode summary = (ObjectNode) new ObjectMapper()
                .readTree(folder.resolve(sweep ? "sweep-summary.json" : "summary.json")
                        .toFile());
        prints.put(
                "summary",
                summary.remove(List.of("seconds", "particle_steps_per_second", "recoveries", "nodes", "time_breakdown"))
                        .toString());
        return prints;
    }

    public static double[] column(Path csv, String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(csv).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(rows.getFirst().indexOf(name))))
                .toArray();
    }

    /** Within four standard errors, which must themselves be below a stated size for the test to mean anything. */
    public static void assertAgrees(Average found, double exact, double largestError) {
        assertThat(found.stderr()).as("standard error").isLessThan(largestError);
        assertThat(found.mean()).isCloseTo(exact, within(4 * found.stderr()));
    }
}
