package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.potential.AnglePotential;
import java.util.Arrays;
import java.util.List;

/**
 * The angles of a cell's particles. As with {@link BondForces}, each of the three particles evaluates the angle for
 * itself. An angle's virial is zero, since its energy does not change when the box is scaled.
 */
final class AngleForces {
    // An entry: the owned slot, the type, and the slots of the three particles.
    private static final int TYPE = 1;
    private static final int END_A = 2;
    private static final int CENTRE = 3;
    private static final int END_B = 4;
    private static final int SIZE = 5;

    private final List<AnglePotential> potentials;
    private final BondLimits limits;
    private final double longestArm;

    private final Sites sites;

    private int[] members = new int[64 * SIZE];

    private int size;

    // The angle at hand: unit vectors from the centre to the ends, the arms' lengths, and cos θ.
    private final double[] unitA = new double[3];
    private final double[] unitB = new double[3];
    private double armA;
    private double armB;
    private double cosine;

    AngleForces(BondLimits limits, Sites sites) {
        Bonded bonded = limits.bonded();
        this.limits = limits;
        this.potentials = bonded.angles();
        this.longestArm = limits.longestArm();

        this.sites = sites;
    }

    void clear() {
        size = 0;
    }

    /** Adds the angle that starts at an index of a particle's links. */
    void add(int slot, int[] links, int at, SlotIndex index) {
        if (potentials.isEmpty()) {
            return;
        } else if (size == members.length) {
            members = Arrays.copyOf(members, size + size / SIZE / 4 * SIZE);
        }
        members[size++] = slot;
        members[size++] = links[at];
        for (int nth = 1; nth <= 3; nth++) {
            members[size] = index.slotOf(links[at + nth]);
            if (members[size++] == SlotIndex.ABSENT) {
                throw broken(links[at + 1], links[at + 2], links[at + 3], true);
            }
        }
    }

    void addTo(Forces forces) {
        for (int at = 0; at < size; at += SIZE) {
            load(at);
            int slot = members[at];
            double pull = -potentials.get(members[at + TYPE]).slope(cosine);
            if (!(Math.abs(pull) < ExactPairs.HUGE)) {
                int centre = sites.id[members[at + CENTRE]];
                throw new UnstableException(
                        centre,
                        "the force of the angle at particle " + centre + " is not finite",
                        "Check its formula or table.");
            }
            double[][] force = forces.openUnrounded();
            for (int axis = 0; axis < 3; axis++) {
                double onA = pull * (unitB[axis] - cosine * unitA[axis]) / armA;
                double onB = pull * (unitA[axis] - cosine * unitB[axis]) / armB;
                force[axis][slot] +=
                        slot == members[at + END_A] ? onA : slot == members[at + END_B] ? onB : -(onA + onB);
            }
        }
    }

    /** Each end's arm times the force on that end. */
    private void addTensor(double pull, TermSums sums) {
        sums.addProduct(pull, unitA, unitB);
        sums.addProduct(pull, unitB, unitA);
        sums.addProduct(-pull * cosine, unitA, unitA);
        sums.addProduct(-pull * cosine, unitB, unitB);
    }

    void measure(TermSums sums) {
        for (int at = 0; at < size; at += SIZE) {
            if (members[at] == members[at + CENTRE]) {
                load(at);
                AnglePotential angle = potentials.get(members[at + TYPE]);
                sums.angleEnergy.add(angle.energy(cosine));
                if (sums.detail == TermSums.Detail.TENSOR) {
                    addTensor(-angle.slope(cosine), sums);
                    sums.share(
                            "angle",
                            angle.energy(cosine),
                            members[at + END_A],
                            members[at + CENTRE],
                            members[at + END_B]);
                }
                // |∇c|² and ∇²c, summed over the three particles
                double own = 1 / (armA * armA) + 1 / (armB * armB);
                double cross = 1 / (armA * armB);
                double gradient2 = 2 * (1 - cosine * cosine) * (own - cosine * cross);
                double laplacian = 2 * (1 + cosine * cosine) * cross - 4 * cosine * own;
                sums.laplacian.add(angle.curvature(cosine) * gradient2 + angle.slope(cosine) * laplacian);
            }
        }
    }

    private void load(int at) {
        armA = arm(members[at + END_A], members[at + CENTRE], unitA);
        armB = arm(members[at + END_B], members[at + CENTRE], unitB);
        if (Math.max(armA, armB) >= longestArm || Math.min(armA, armB) == 0) {
            throw broken(
                    sites.id[members[at + END_A]],
                    sites.id[members[at + CENTRE]],
                    sites.id[members[at + END_B]],
                    Math.min(armA, armB) > 0);
        }
        cosine = Math.clamp(unitA[0] * unitB[0] + unitA[1] * unitB[1] + unitA[2] * unitB[2], -1, 1);
    }

    private double arm(int end, int centre, double[] unit) {
        for (int axis = 0; axis < 3; axis++) {
            unit[axis] = (sites.position[axis][end] - sites.position[axis][centre])
                    * sites.box().tick(axis);
        }
        double length = Math.sqrt(unit[0] * unit[0] + unit[1] * unit[1] + unit[2] * unit[2]);
        for (int axis = 0; axis < 3; axis++) {
            unit[axis] /= length;
        }
        return length;
    }

    private UnstableException broken(int first, int centre, int last, boolean tooLong) {
        // Ranked after every overstretched bond, which is the usual cause and the better message.
        return UnstableException.ofLength(
                Integer.MAX_VALUE,
                "the angle of particles " + first + ", " + centre + " and " + last
                        + " has an arm of no length, or one overstretched beyond " + Words.number(longestArm),
                tooLong && limits.canGrow(sites.box()));
    }
}
