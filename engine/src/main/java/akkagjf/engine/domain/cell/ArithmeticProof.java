package akkagjf.engine.domain.cell;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Arithmetic;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Radial;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A digest of what this JVM computes for a run's model. Nodes that agree in it can share the run. It takes a few steps
 * of small clumps, with the run's own potentials, thermostat, observables and kernels, and tabulates every potential.
 */
public final class ArithmeticProof {
    private static final int SIDE = 4;
    private static final int STEPS = 2;
    private static final int POINTS = 64;

    private final MessageDigest digest;
    private final Model model;
    private final PairTerms terms;

    private ArithmeticProof(Model model, PairTerms terms) {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        this.model = model;
        this.terms = terms;
    }

    /** The proofs of all stages. */
    public static String of(Timeline timeline, Kernels kernels) {
        return timeline.outline().stream()
                .map(stage -> of(stage, PairTerms.of(stage), kernels))
                .collect(Collectors.joining());
    }

    private static String of(Model model, PairTerms terms, Kernels kernels) {
        ArithmeticProof proof = new ArithmeticProof(model.measuredAtEveryStep(), terms);
        proof.add(Arithmetic.VERSION, terms.quantum);
        for (int point = 0; point <= POINTS; point++) {
            proof.add(model.kT(model.schedule().firstStep()
                    + point * ((model.schedule().lastStep() - model.schedule().firstStep()) / POINTS + 1)));
        }
        proof.addPotentials();
        TrialRotation.of(model, kernels).forEach(proof::add);
        for (double spacing : TrialSystem.spacings(model)) {
            proof.addSteps(TrialSystem.of(proof.model, SIDE, spacing), kernels);
        }
        return HexFormat.of().formatHex(proof.digest.digest());
    }

    private void addPotentials() {
        Interactions interactions = model.interactions();
        for (PairPotential pair : new LinkedHashSet<>(interactions.pairs().potentials())) {
            addRadial(pair, pair.cutoff());
        }
        interactions.bonded().bonds().forEach(bond -> addRadial(bond, bond.maxLength()));
        Stream.concat(interactions.bonded().dihedrals().stream(), interactions.bonded().impropers().stream())
                .forEach(torsion -> IntStream.range(0, POINTS)
                        .mapToDouble(point -> Math.PI * (2.0 * point / POINTS - 1))
                        .forEach(phi -> add(torsion.at(phi), torsion.slope(phi))));
        for (AnglePotential angle : interactions.bonded().angles()) {
            IntStream.range(0, POINTS)
                    .mapToDouble(point -> 2.0 * point / POINTS - 1)
                    .forEach(c -> add(angle.energy(c), angle.slope(c), angle.curvature(c)));
        }
    }

    private void addRadial(Radial potential, double range) {
        for (int point = 1; point < POINTS; point++) {
            double r2 = range * range * point / POINTS;
            add(potential.energy(r2), potential.virial(r2));
        }
    }

    /** A trial system that blows up proves what it has computed until then. */
    private void addSteps(Particles trialSystem, Kernels kernels) {
        try {
            LockStep cells = TrialSystem.inCells(
                    model, terms, CellResources.ofOneThread(kernels), trialSystem, new NeighborSettings(0, 1, 0));
            for (int step = 0; step <= STEPS; step++) {
                cells.advance(Math.min(step, 1));
                cells.sample().forEach(this::add);
                Particles state = cells.state();
                for (int axis = 0; axis < 3; axis++) {
                    add(Arrays.stream(state.ticks[axis]).asDoubleStream().toArray());
                    add(state.tickFraction[axis]);
                    add(state.velocity[axis]);
                }
            }
        } catch (UnstableException _) {
            add(Double.NaN);
        }
    }

    private void add(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
        // Neither the sign of a zero nor the bits of a NaN can affect a run.
        Arrays.stream(values).forEach(value -> bytes.putLong(Double.doubleToLongBits(value + 0.0)));
        digest.update(bytes.flip());
    }
}
