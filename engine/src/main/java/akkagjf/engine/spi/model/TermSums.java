package akkagjf.engine.spi.model;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.sums.SlotSums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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

    private final ExactSum wallEnergy = new ExactSum();
    public final ExactSum coulombEnergy = new ExactSum();
    /** The part of that which comes from a mesh. */
    public final ExactSum longRangeEnergy = new ExactSum();

    public final ExactSum dihedralEnergy = new ExactSum();
    public final ExactSum improperEnergy = new ExactSum();
    private final List<ExactSum> energies = List.of(
            pairEnergy,
            bondEnergy,
            angleEnergy,
            externalEnergy,
            wallEnergy,
            coulombEnergy,
            dihedralEnergy,
            improperEnergy);

    public final ExactSum pairVirial = new ExactSum();
    public final ExactSum bondedVirial = new ExactSum();

    /** Σ r⊗f of the forces between particles. */
    public final ExactSum[] tensor = ExactSum.zeros(COMPONENTS.size());

    public final ExactSum laplacian = new ExactSum();

    private final Sites sites;
    private final Optional<ParticleShares> shares;

    /** The tensor of the term at hand, until it is shared out. */
    private final double[] term = new double[COMPONENTS.size()];

    public TermSums(Detail detail, Sites sites) {
        this(detail, sites, Optional.empty());
    }

    /** Sums that also give each particle its share. */
    public TermSums(Sites sites, ParticleShares shares) {
        this(Detail.TENSOR, sites, Optional.of(shares));
    }

    private TermSums(Detail detail, Sites sites, Optional<ParticleShares> shares) {
        this.detail = detail;
        this.sites = sites;
        this.shares = shares;
    }

    /** Whether it is the shares that are wanted, so that a term may leave the totals out. */
    public boolean isForShares() {
        return shares.isPresent();
    }

    /** Whether each particle's share of a kind of energy is asked for. */
    public boolean isShared(String kind) {
        return shares.isPresent() && shares.get().kinds().contains(kind);
    }

    /** Adds weight·a⊗b to the tensor, for the term that is {@linkplain #share shared out} next. */
    public void addProduct(double weight, double[] a, double[] b) {
        for (int component = 0; component < tensor.length && detail == Detail.TENSOR; component++) {
            double product = weight * product(component, a, b);
            tensor[component].add(product);
            term[component] += product;
        }
    }

    /** Gives a term's energy and tensor to its particles, ghosts too. Just one cell may do so for a term. */
    public void share(String kind, double energy, int... slots) {
        for (int nth = 0; nth < slots.length && isShared(kind); nth++) {
            give(slots[nth], energy, 1.0 / slots.length);
        }
        Arrays.fill(term, 0);
    }

    /**
     * Gives half of a pair's energy and tensor to each end that the cell owns. It adds nothing to the totals.
     *
     * @param factor the force over the distance, positive where it repels
     */
    public void sharePair(String kind, int i, int j, double energy, double factor, double[] d) {
        if (isShared(kind)) {
            Arrays.setAll(term, component -> factor * product(component, d, d));
            give(i, energy, i < sites.owned ? 0.5 : 0);
            give(j, energy, j < sites.owned ? 0.5 : 0);
        }
        Arrays.fill(term, 0);
    }

    /** Adds all that there is to say of a pair from a {@link PairLoop}, as pair energy. */
    public void addPair(int i, int j, double energy, double factor, double[] d) {
        double own = i < sites.owned && j < sites.owned ? 1 : 0.5;
        pairEnergy.add(own * energy);
        pairVirial.add(own * (factor * (d[0] * d[0] + d[1] * d[1] + d[2] * d[2])));
        addProduct(own * factor, d, d);
        sharePair("pair", i, j, energy, factor, d);
    }

    /** Adds the virial of a force that holds an owned particle in its body, at some place from a point of that. */
    public void addHolding(int slot, Triple place, Triple force) {
        bondedVirial.add(place.dot(force));
        addProduct(1, place.toArray(), force.toArray());
        share(ParticleShares.BODIES, 0, slot);
    }

    /** Adds an energy that is one owned particle's alone. */
    public void addOwn(String kind, int slot, double energy) {
        int index = ENERGIES.indexOf(kind);
        if (index < 0) {
            throw new IllegalArgumentException("the kind of energy " + kind + " is none of " + ENERGIES);
        }
        energies.get(index).add(energy);
        share(kind, energy, slot);
    }

    /** Gives an owned particle an energy and a tensor. It adds nothing to the totals. */
    public void shareOwn(String kind, int slot, double energy, double[] ownTensor) {
        System.arraycopy(ownTensor, 0, term, 0, term.length);
        share(kind, energy, slot);
    }

    private void give(int slot, double energy, double part) {
        SlotSums sums = shares.orElseThrow().sums();
        sums.add(0, slot, part * energy);
        for (int component = 0; component < term.length; component++) {
            sums.add(1 + component, slot, part * term[component]);
        }
    }

    /** One of the {@link #COMPONENTS} of a⊗b. */
    public static double product(int component, double[] a, double[] b) {
        return a[ROW[component]] * b[COLUMN[component]];
    }

    /** Adds weight·a⊗b to a symmetric tensor. */
    public static void addProduct(ExactSum[] tensor, double weight, double[] a, double[] b) {
        for (int component = 0; component < tensor.length; component++) {
            tensor[component].add(weight * product(component, a, b));
        }
    }

    /** In the order of {@link #ENERGIES}. */
    public List<ExactSum> energies() {
        return energies;
    }

    public ExactSum potentialEnergy() {
        ExactSum total = new ExactSum();
        energies().forEach(energy -> total.addPacked(energy.pack()));
        return total;
    }
}
