package akkagjf.engine.kernel;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.forces.bonded.ChainKernel;
import akkagjf.engine.forces.pair.PairKernel;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.forces.pair.SharedLoop;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Butterflies;
import akkagjf.engine.kernel.scalar.ChargeKernel;
import akkagjf.engine.kernel.scalar.ChargePairs;
import akkagjf.engine.kernel.scalar.Mover;
import akkagjf.engine.kernel.scalar.Proximity;
import akkagjf.engine.kernel.scalar.Rotor;
import akkagjf.engine.kernel.scalar.ScalarButterflies;
import akkagjf.engine.kernel.scalar.ScalarMover;
import akkagjf.engine.kernel.scalar.ScalarPairKernel;
import akkagjf.engine.kernel.scalar.ScalarProximity;
import akkagjf.engine.kernel.scalar.ScalarRotor;
import akkagjf.engine.kernel.scalar.ScalarStencil;
import akkagjf.engine.kernel.scalar.Screening;
import akkagjf.engine.kernel.scalar.Stencil;
import akkagjf.engine.kernel.vector.VectorButterflies;
import akkagjf.engine.kernel.vector.VectorChains;
import akkagjf.engine.kernel.vector.VectorCharges;
import akkagjf.engine.kernel.vector.VectorMover;
import akkagjf.engine.kernel.vector.VectorNoise;
import akkagjf.engine.kernel.vector.VectorPairKernel;
import akkagjf.engine.kernel.vector.VectorProximity;
import akkagjf.engine.kernel.vector.VectorRotor;
import akkagjf.engine.kernel.vector.VectorStencil;
import akkagjf.engine.spi.model.CellState;
import java.util.Optional;
import jdk.incubator.vector.VectorShape;

/** Makes the hot loops for a cell: the vector ones where this JVM can run them, else their scalar twins. */
public enum Kernels {
    VECTOR,
    SCALAR;

    private static final String MODULE = "jdk.incubator.vector";

    /** The fastest that this JVM can run. */
    public static Kernels best() {
        return obstacle().isEmpty() ? VECTOR : SCALAR;
    }

    /** Those that a cell uses. */
    public static Kernels of(CellState cell) {
        return cell.vectorised ? VECTOR : SCALAR;
    }

    /** What keeps this JVM from running the vector kernels at speed. */
    public static Optional<String> obstacle() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return Optional.of("the JVM lacks the flag --add-modules=" + MODULE);
        }
        if (VectorShape.preferredShape().vectorBitSize() < 128) {
            return Optional.of("the processor offers no 128-bit vectors");
        }
        return Optional.empty();
    }

    public String describe() {
        return this == VECTOR ? "vector kernel with " + Lanes.COUNT + " lanes" : "scalar fallback kernel";
    }

    public Noise noise(long seed) {
        return this == VECTOR ? new VectorNoise(seed) : new ScalarNoise(seed);
    }

    public Mover mover() {
        return this == VECTOR ? new VectorMover() : ScalarMover.UNCAPPED;
    }

    /** Whether loops in double precision gain from vectors. With two lanes they do not. */
    private boolean hasFourDoubles() {
        return this == VECTOR && Lanes.COUNT > Sites.CLUSTER;
    }

    /** The scalar twin is the plain sum over bonds. */
    public Optional<ChainKernel> chains() {
        return hasFourDoubles() ? Optional.of(new VectorChains()) : Optional.empty();
    }

    /** There is none for a screening without a polynomial. */
    public Optional<ChargeKernel> charges(ChargePairs list, Screening screening, double cutoff2) {
        return hasFourDoubles() && screening.coefficients.length > 0
                ? Optional.of(new VectorCharges(list, screening, cutoff2))
                : Optional.empty();
    }

    public Rotor rotor() {
        return hasFourDoubles() ? new VectorRotor() : new ScalarRotor();
    }

    public Butterflies butterflies() {
        return this == VECTOR ? new VectorButterflies() : new ScalarButterflies();
    }

    public Stencil stencil(double[][] pieces) {
        return this == VECTOR ? new VectorStencil(pieces) : new ScalarStencil(pieces);
    }

    public Proximity proximity() {
        return this == VECTOR ? new VectorProximity() : new ScalarProximity();
    }

    /** The pair kernel. The vector one offers its tiles to other threads through the loop. */
    public PairKernel pairs(PairTerms terms, SharedLoop loop) {
        return this == VECTOR ? new VectorPairKernel(terms, loop) : new ScalarPairKernel(terms);
    }
}
