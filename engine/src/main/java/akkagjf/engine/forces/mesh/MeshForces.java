package akkagjf.engine.forces.mesh;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.ParticleShares;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.jspecify.annotations.Nullable;

/**
 * A cell's part in smooth particle-mesh Ewald: U. Essmann et al., J. Chem. Phys. 103, 8577 (1995). Each step has four exchanges among all cells. The
 * {@link MeshCharges} go to the {@link MeshPlanes}, whose transforms go to the {@link MeshLines}, and the potential comes back the same way. Charges
 * are added as whole numbers, and each plane and line is transformed whole, so no bit depends on which cell does it.
 */
public final class MeshForces implements ForceTerm {
    private final CellState cell;
    private final MeshShape shape;
    private final double coupling;
    private final double alpha;
    private final List<PolynomialFunction> overlaps;
    private final MeshCharges charges;
    private final MeshPlanes planes;
    private final MeshLines lines;
    private final @Nullable SlabCorrection slab;

    /** What depends on the box. */
    private record Fields(Box box, double[] spacing, Influence influence, SelfEnergy self) {}

    private Fields fields;

    /** For each charge: the potential, and its slopes as {@link MeshCharges#read} has them. */
    private double[] potential = {};

    private final double[][] slopes = new double[3][0];

    /** By component, the stress on each unit charge, at a step at which the particles' shares are asked for. */
    private final double[][] stresses = new double[TermSums.COMPONENTS.size()][0];

    /** @param coupling the energy of two unit charges at a distance of 1 */
    public MeshForces(CellState cell, MeshShape shape, int order, double alpha, double coupling) {
        this.cell = cell;
        this.shape = shape;
        this.alpha = alpha;
        this.coupling = coupling;
        overlaps = Splines.overlaps(order);
        charges = new MeshCharges(cell, shape, order);
        planes = new MeshPlanes(cell, shape);
        lines = new MeshLines(cell, shape);
        slab = IntStream.range(0, 3)
                .filter(axis -> !cell.box().isPeriodic(axis))
                .mapToObj(axis -> new SlabCorrection(cell, charges, shape, axis))
                .findFirst()
                .orElse(null);
        fields = followBox();
    }

    @Override
    public List<StepPhase> phases() {
        List<StepPhase> phases = new ArrayList<>();
        phases.add(new StepPhase.Local(() -> fields = fields.box.equals(cell.box()) ? fields : followBox()));
        phases.add(new StepPhase.AllToAll(charges::spread, planes::takeCharges));
        phases.add(new StepPhase.AllToAll(planes::transform, lines::solve));
        phases.addAll(back(MeshLines.POTENTIAL));
        phases.add(new StepPhase.Local(this::readPotential));
        if (slab != null) {
            phases.add(slab.phase());
        }
        return phases;
    }

    @Override
    public List<StepPhase> phasesOfShares(List<String> kinds) {
        List<StepPhase> phases = new ArrayList<>();
        IntStream.range(0, kinds.contains(ParticleShares.LONG_RANGE) ? stresses.length : 0)
                .forEach(component -> {
                    phases.addAll(back(component));
                    phases.add(new StepPhase.Local(() -> stresses[component] = IntStream.range(0, charges.count)
                            .mapToDouble(nth -> charges.read(nth, new double[3]))
                            .toArray()));
                });
        return phases;
    }

    @Override
    public void addTo(Forces forces) {
        for (int axis = 0; axis < 3; axis++) {
            double[] sum = forces.openUnrounded()[axis];
            double perSpacing = coupling / fields.spacing[axis];
            for (int nth = 0; nth < charges.count; nth++) {
                double charge = charges.charge[nth];
                sum[charges.slots[nth]] += perSpacing
                        * charge
                        * (charge * fields.self.slope(axis, charges.place[axis][nth]) - slopes[axis][nth]);
            }
        }
        for (int nth = 0; slab != null && nth < charges.count; nth++) {
            forces.openUnrounded()[slab.axis][charges.slots[nth]] += coupling * slab.force(nth);
        }
    }

    @Override
    public void measure(TermSums sums) {
        boolean shared = sums.isShared(ParticleShares.LONG_RANGE);
        double[] tensor = new double[stresses.length];
        for (int nth = 0; nth < charges.count && (shared || !sums.isForShares()); nth++) {
            double ofSlab = slab == null ? 0 : coupling * slab.energy(nth);
            double energy = coupling * energy(nth) + ofSlab;
            sums.coulombEnergy.add(energy);
            sums.longRangeEnergy.add(energy);
            sums.pairVirial.add(ofSlab);
            for (int component = 0; component < tensor.length && (shared || slab != null); component++) {
                tensor[component] = slab == null ? 0 : ofSlab * slab.stress(component);
                sums.tensor[component].add(tensor[component]);
                tensor[component] += shared ? coupling * charges.charge[nth] * stresses[component][nth] / 2 : 0;
            }
            sums.shareOwn(ParticleShares.LONG_RANGE, charges.slots[nth], energy, tensor);
        }
        if (!sums.isForShares() && (sums.detail == TermSums.Detail.VIRIAL || sums.detail == TermSums.Detail.TENSOR)) {
            lines.addVirial(
                    fields.influence,
                    coupling * charges.unit,
                    sums.detail == TermSums.Detail.TENSOR ? sums.tensor : new ExactSum[0],
                    sums.pairVirial);
        }
    }

    /** A charge's share, without what it has from its own cloud. */
    private double energy(int nth) {
        double own = alpha / Math.sqrt(Math.PI);
        for (int axis = 0; axis < 3; axis++) {
            own += fields.self.energy(axis, charges.place[axis][nth]);
        }
        return charges.charge[nth] * (potential[nth] / 2 - charges.charge[nth] * own);
    }

    private List<StepPhase> back(int component) {
        return List.of(
                new StepPhase.AllToAll(() -> lines.transformBack(fields.influence, component), planes::transformBack),
                new StepPhase.AllToAll(planes::showField, charges::takeField));
    }

    private void readPotential() {
        if (potential.length < charges.count) {
            potential = new double[charges.slots.length];
            Arrays.setAll(slopes, _ -> new double[potential.length]);
        }
        double[] own = new double[3];
        for (int nth = 0; nth < charges.count; nth++) {
            potential[nth] = charges.read(nth, own);
            Triple.of(own).into(slopes, nth);
        }
    }

    private Fields followBox() {
        Box box = cell.box();
        double[] spacing = shape.spacing(box);
        Influence influence = new Influence(shape.points(), spacing, alpha, overlaps.size());
        lines.follow(influence, charges.unit / shape.volume(box));
        return new Fields(box, spacing, influence, new SelfEnergy(shape.points(), spacing, alpha, overlaps));
    }
}
