package akkagjf.deploy;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.particles.Reordering;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.neighbor.ClusterSort;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.domain.neighbor.PairSearch;
import akkagjf.engine.forces.pair.ClosePairs;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.forces.pair.PairKernel;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.forces.pair.SharedLoop;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops on a liquid in one cell, for {@code bench/kernels}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.PARTICLES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
    static final int PARTICLES = 4000;

    private static final double SKIN = 0.6;
    private static final String LIQUID = """
        system.lattice { kind = fcc, cells = [10, 10, 10], density = 0.8442 }
        pair { style = lj, cutoff = 2.5 }
        thermostat { temperature = 1.5, friction = 1 }
        run { dt = 0.005, steps = 0 }
        """;
    private static final Map<String, String> SYSTEMS = Map.of(
            "lj", "",
            "spline", "pair.style = lj-spline",
            "table", "pair.shift = force",
            "mixture",
                    "system.lattice.fractions { A = 4, B = 1 }, pair.coefficients = [{ types = [A, B], epsilon = 1.5 }]");

    @Param({"lj"})
    public String system;

    @Param({"VECTOR"})
    public Kernels kernels;

    private Sites sites;
    private final PairList list = new PairList();
    private final Reordering reordering = new Reordering();
    private final float[][] sigma = new float[3][Noise.BLOCK];
    private Model model;
    private Particles particles;
    private ClusterSort sort;
    private PairSearch search;
    private PairKernel kernel;
    private ExactPairs exact;
    private Forces forces;
    private Noise noise;
    private LockStep cell;

    @Setup
    public void melt() {
        try (Job job =
                Job.prepare(Settings.parse(LIQUID + SYSTEMS.get(system), "the benchmark", Path.of("")), _ -> {})) {
            model = job.model();
            Grid whole = Grid.even(new Shape(1, 1, 1));
            NeighborSettings pace = new NeighborSettings(SKIN, 1, 0);
            PairTerms terms = PairTerms.of(model);
            LockStep liquid = new LockStep(model, job.configuration(), Kernels.best(), whole, pace);
            liquid.advance(1000);
            particles = liquid.state();
            cell = new LockStep(model, job.configuration(), kernels, whole, pace);
            cell.advance(100);
            sites = new Sites(terms.firstMetric);
            sites.adopt(particles, 0);
            sort = new ClusterSort(model.box(), Subdomain.WHOLE, model.reach(), model.reach());
            search = new PairSearch(sites, sort, kernels.proximity());
            kernel = kernels.pairs(terms, SharedLoop.unaided());
            exact = new ExactPairs(terms, new ClosePairs(kernel, sites, false));
            forces = new Forces(terms.quantum);
            noise = kernels.noise(1);
        }
        list();
    }

    /** Sorting and searching, which a run does about every tenth step. */
    @Benchmark
    public PairList list() {
        sort.sort(sites, particles, reordering);
        search.fill(list, 0, model.reach(), SKIN);
        kernel.prepare(sites, list);
        return list;
    }

    /** The whole list, skin included. */
    @Benchmark
    public Forces force() {
        forces.begin(particles.count);
        kernel.sum(sites, list, forces, exact);
        return forces;
    }

    @Benchmark
    public float[][] noise() {
        for (int from = 0; from < particles.count; from += Noise.BLOCK) {
            noise.draw(Purpose.THERMOSTAT, 1, particles.id, from, Math.min(Noise.BLOCK, particles.count - from), sigma);
        }
        return sigma;
    }

    /** Everything but sampling. With {@code -prof gc} it shows what a step allocates. */
    @Benchmark
    public LockStep step() {
        cell.advance(1);
        return cell;
    }
}
