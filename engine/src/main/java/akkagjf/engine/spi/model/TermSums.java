package akkagjf.engine.spi.model;

import akkagjf.engine.core.sums.ExactSum;
import java.util.List;

/** What the force terms of a cell add to the energies, the virial and ∇²U. */
public final class TermSums {
    /** What is asked for. */
    public enum Detail {
        /** Just the energy whose gradient the forces are: that of pairs ends at zero, whatever is reported. */
        ENERGY,
        VIRIAL,
        /** The virial, and its tensor. */
        TENSOR,
        LAPLACIAN
    }

    public static final List<String> ENERGIES =
            List.of("pair", "bond", "angle", "external", "wall", "coulomb", "dihedral", "improper");

    /** The axes of the tensor's components. */
    public static final List<String> COMPONENTS = List.of("xx", "yy", "zz", "xy", "xz", "yz");

    private static final int[] ROW = {0, 1, 2, 0, 0, 1};
    private static final int[] COLUMN = {0, 1, 2, 1, 2, 2};

    public final Detail detail;
    public final ExactSum pairEnergy = new ExactSum();
    public final ExactSum bondEnergy = new ExactSum();
    public final ExactSum angleEnergy = new ExactSum();

    /** Of tethers, springs and fields. */
    public final ExactSum externalEnergy = new ExactSum();

    public final ExactSum wallEnergy = new ExactSum();
    public final ExactSum coulombEnergy = new ExactSum();
    public final ExactSum dihedralEnergy = new ExactSum();
    public final ExactSum improperEnergy = new ExactSum();
    public final ExactSum pairVirial = new ExactSum();
    public final ExactSum bondedVirial = new ExactSum();

    /** Σ r⊗f of the forces between particles. */
    public final ExactSum[] tensor = ExactSum.zeros(COMPONENTS.size());

    public final ExactSum laplacian = new ExactSum();

    public TermSums(Detail detail) {
        this.detail = detail;
    }

    /** Adds weight·a⊗b to a symmetric tensor. */
    public static void addProduct(ExactSum[] tensor, double weight, double[] a, double[] b) {
        for (int component = 0; component < tensor.length; component++) {
            tensor[component].add(weight * (a[ROW[component]] * b[COLUMN[component]]));
        }
    }

    /** In the order of {@link #ENERGIES}. */
    public List<ExactSum> energies() {
        return List.of(
                pairEnergy,
                bondEnergy,
                angleEnergy,
                externalEnergy,
                wallEnergy,
                coulombEnergy,
                dihedralEnergy,
                improperEnergy);
    }

    public ExactSum potentialEnergy() {
        ExactSum total = new ExactSum();
        energies().forEach(energy -> total.addPacked(energy.pack()));
        return total;
    }
}
