package akkagjf.engine.core.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The multistate Bennett acceptance ratio of M. R. Shirts and J. D. Chodera, J. Chem. Phys. 129, 124105 (2008).
 *
 * <p>The errors are not that paper's, which hold for independent samples. The equations are linearised about their solution, so
 * that each block of time moves a result by a known amount, and those amounts are taken as a correlated series. A block holds the
 * same part of every run. So the errors also allow for runs that exchange replicas or share their noise.
 */
public final class Mbar {
    /**
     * Samples of one state, in the order of time.
     *
     * @param reduced for each sample in turn, its energy over kT in every state
     */
    public record Samples(int state, double[] reduced) {}

    private static final int MOST_BLOCKS = 512;
    private static final int MOST_ITERATIONS = 100;

    private final int states;
    private final List<Samples> runs;
    private final int[] counts;

    /** Where each run begins among all samples, and where the last ends. */
    private final int[] starts;

    /** For each sample, the chance that each state has made it, and the logarithm of what those are divided by. */
    private final double[] chances;

    private final double[] logNorms;

    private final int blocks;
    private double[] free;

    /** For each two states, the sum over the samples of the product of their chances. */
    private double[][] shared;

    /** By block, what it adds to each free energy. */
    private final double[][] influence;

    /** Each state must have a run of two samples or more. */
    public Mbar(int states, List<Samples> runs) {
        this.states = states;
        this.runs = runs;
        counts = new int[states];
        starts = new int[runs.size() + 1];
        for (int run = 0; run < runs.size(); run++) {
            int length = runs.get(run).reduced.length / states;
            counts[runs.get(run).state] += length;
            starts[run + 1] = starts[run] + length;
        }
        logNorms = new double[starts[runs.size()]];
        chances = new double[logNorms.length * states];
        blocks = IntStream.range(0, runs.size()).map(this::length).reduce(MOST_BLOCKS, Math::min);
        free = firstGuess();
        shared = new double[states][states];
        solve();
        DecompositionSolver solver = solver();
        influence = Stream.of(centredBlocks(states, (sample, sums) -> {
                    for (int state = 0; state < states; state++) {
                        sums[state] += chances[sample * states + state];
                    }
                }))
                .map(excess -> step(solver, excess))
                .toArray(double[][]::new);
    }

    /** That of a state less that of the first, in kT. */
    public Estimate freeEnergy(int state) {
        return Estimate.of(free[state], error(block -> influence[block][state]));
    }

    /** About how many samples two states could both have made. */
    public double sharedSamples(int one, int other) {
        return shared[one][other];
    }

    /** That as a share of what they would have in common if they were the same, from 0 to 1. */
    public double overlap(int one, int other) {
        return shared[one][other] / Math.sqrt(shared[one][one] * shared[other][other]);
    }

    /**
     * −ln of the chance of each of some bins in a further state, but for a constant. An empty bin gets infinity.
     *
     * @param reduced the energy over kT in that state, for the samples of all runs in turn
     * @param bin that of each sample
     */
    public List<Estimate> profile(double[] reduced, int[] bin, int bins) {
        double[] logs = new double[bins];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        int[] filled = new int[bins];
        for (int sample = 0; sample < bin.length; sample++) {
            double log = -reduced[sample] - logNorms[sample];
            double sofar = logs[bin[sample]];
            logs[bin[sample]] = Math.max(log, sofar) + StrictMath.log1p(StrictMath.exp(-Math.abs(log - sofar)));
            filled[bin[sample]]++;
        }
        double[] weights = new double[bin.length];
        double[][] slopes = new double[bins][states];
        for (int sample = 0; sample < bin.length; sample++) {
            weights[sample] = StrictMath.exp(-reduced[sample] - logNorms[sample] - logs[bin[sample]]);
            for (int state = 0; state < states; state++) {
                slopes[bin[sample]][state] += weights[sample] * chances[sample * states + state];
            }
        }
        double[][] moves = centredBlocks(bins, (sample, sums) -> sums[bin[sample]] += weights[sample]);
        for (int block = 0; block < blocks; block++) {
            double common = 0;
            for (int nth = 0; nth < bins; nth++) {
                for (int state = 0; state < states; state++) {
                    moves[block][nth] -= slopes[nth][state] * influence[block][state];
                }
                common += moves[block][nth] * filled[nth] / bin.length;
            }
            // What moves all bins alike is part of the constant.
            for (int nth = 0; nth < bins; nth++) {
                moves[block][nth] -= common;
            }
        }
        return IntStream.range(0, bins)
                .mapToObj(nth -> Estimate.of(-logs[nth], error(block -> moves[block][nth])))
                .toList();
    }

    private int length(int run) {
        return starts[run + 1] - starts[run];
    }

    /** From each state to the next, the middle between the usual work there and back. */
    private double[] firstGuess() {
        double[] guess = new double[states];
        for (int state = 1; state < states; state++) {
            guess[state] = guess[state - 1] + (medianWork(state - 1, state) - medianWork(state, state - 1)) / 2;
        }
        return guess;
    }

    private double medianWork(int from, int to) {
        return runs.stream()
                .filter(run -> run.state == from)
                .flatMapToDouble(run -> IntStream.range(0, run.reduced.length / states)
                        .mapToDouble(nth -> run.reduced[nth * states + to] - run.reduced[nth * states + from]))
                .filter(Double::isFinite)
                .sorted()
                .skip(counts[from] / 2)
                .findFirst()
                .orElse(0);
    }

    /** Newton's method on a convex function. A step that overshoots is tried again, shorter. */
    private void solve() {
        double[] excess = weigh(free);
        double longest = 8;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            findShared();
            double[] step = step(solver(), excess);
            double size = Arrays.stream(step).map(Math::abs).max().orElse(0);
            if (size < 1e-10 || Arrays.stream(excess).allMatch(each -> Math.abs(each) < 1e-9)) {
                return;
            }
            double downhill = -dot(excess, step);
            double[] before = free;
            double share = Math.min(1, longest / size);
            for (int tries = 0; tries < 30; tries++, share /= 2) {
                double taken = share;
                free = IntStream.range(0, states)
                        .mapToDouble(state -> before[state] + taken * step[state])
                        .toArray();
                excess = weigh(free);
                if (dot(excess, step) < downhill / 2) {
                    break;
                }
            }
            longest = Math.max(1, 4 * share * size);
        }
        findShared();
    }

    /** Fills in the chances, and returns how many more samples they give each state than it has. */
    private double[] weigh(double[] trial) {
        double[] offsets = IntStream.range(0, states)
                .mapToDouble(state -> trial[state] + StrictMath.log(counts[state]))
                .toArray();
        double[] excess = new double[states];
        for (int run = 0, sample = 0; run < runs.size(); run++) {
            double[] reduced = runs.get(run).reduced;
            for (int at = 0; at < reduced.length; at += states, sample++) {
                double top = Double.NEGATIVE_INFINITY;
                for (int state = 0; state < states; state++) {
                    top = Math.max(top, offsets[state] - reduced[at + state]);
                }
                double sum = 0;
                for (int state = 0; state < states; state++) {
                    double log = offsets[state] - reduced[at + state] - top;
                    chances[sample * states + state] = log < -50 ? 0 : StrictMath.exp(log);
                    sum += chances[sample * states + state];
                }
                logNorms[sample] = top + StrictMath.log(sum);
                for (int state = 0; state < states; state++) {
                    chances[sample * states + state] /= sum;
                    excess[state] += chances[sample * states + state] - (state == runs.get(run).state ? 1 : 0);
                }
            }
        }
        return excess;
    }

    private void findShared() {
        shared = new double[states][states];
        for (int at = 0; at < chances.length; at += states) {
            for (int one = 0; one < states; one++) {
                for (int other = 0; other < states && chances[at + one] > 0; other++) {
                    shared[one][other] += chances[at + one] * chances[at + other];
                }
            }
        }
    }

    /** For the second derivatives, with the first state held. A little is added, since some states may share nothing. */
    private DecompositionSolver solver() {
        double[][] curvature = new double[states][states];
        curvature[0][0] = 1;
        for (int one = 1; one < states; one++) {
            curvature[one][one] = 1e-7;
            for (int other = 0; other < states; other++) {
                if (other != one) {
                    curvature[one][one] += shared[one][other];
                    curvature[one][other] = other == 0 ? 0 : -shared[one][other];
                }
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(curvature, false), 0).getSolver();
    }

    /** The change of the free energies that takes an excess away. */
    private static double[] step(DecompositionSolver solver, double[] excess) {
        double[] pull = IntStream.range(0, excess.length)
                .mapToDouble(state -> state == 0 ? 0 : -excess[state])
                .toArray();
        return solver.solve(new ArrayRealVector(pull, false)).toArray();
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(nth -> one[nth] * other[nth])
                .sum();
    }

    private interface Terms {
        void add(int sample, double[] sums);
    }

    /** Some sums over each block, less what its samples add to them on average in their runs. */
    private double[][] centredBlocks(int width, Terms terms) {
        double[][] sums = new double[blocks][width];
        for (int run = 0; run < runs.size(); run++) {
            double[] whole = new double[width];
            int[] held = new int[blocks];
            for (int nth = 0; nth < length(run); nth++) {
                int block = (int) ((long) nth * blocks / length(run));
                terms.add(starts[run] + nth, sums[block]);
                terms.add(starts[run] + nth, whole);
                held[block]++;
            }
            for (int block = 0; block < blocks; block++) {
                for (int column = 0; column < width; column++) {
                    sums[block][column] -= whole[column] * held[block] / length(run);
                }
            }
        }
        return sums;
    }

    private double error(IntToDoubleFunction ofBlock) {
        return blocks
                * Correlation.standardError(
                        IntStream.range(0, blocks).mapToDouble(ofBlock).toArray());
    }
}
