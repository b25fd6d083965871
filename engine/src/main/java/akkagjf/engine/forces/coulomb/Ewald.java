package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.mesh.MeshForces;
import akkagjf.engine.forces.pair.MoleculeExclusion;
import akkagjf.engine.kernel.scalar.Stencil;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of {@code coulomb.style = ewald} that is on a mesh. A {@link Coulomb} has the pairs.
 *
 * @param bare as that has it
 * @param accuracy infinite if the sum is not to be checked
 */
public record Ewald(double bare, double accuracy, Splitting.Demand demand, Splitting splitting) implements Force {
    static final double USUAL_ACCURACY = 1e-4;

    /** Charges are in single precision, so nothing finer could be kept. */
    private static final double FINEST = 1e-8;

    /** A cutoff that is chosen here leaves a barostat room to shrink the box. */
    private static final double LONGEST_CUTOFF = 0.35;

    /** A message must hold a cell's share of the mesh. */
    private static final double MOST_POINTS = 0x1p27;

    /** The sum that a run's forces are checked against is so many times more accurate. */
    private static final double FINER = 10;

    /** The pairs and the mesh. */
    static List<Force> of(Coulomb.Spec spec, double bare, Model model) {
        Box box = model.state().opening().box();
        checkBoundaries(spec, box);
        double accuracy = Math.max(FINEST, spec.accuracy().orElse(USUAL_ACCURACY));
        SystemSummary.Charges charges = model.system().charges();
        Splitting.Demand demand = new Splitting.Demand(
                box,
                charges,
                accuracy * model.units().elementaryForce() / bare,
                spec.slab().orElse(3.0) - 1);
        double apart = StrictMath.cbrt(box.volume() / (double) charges.count());
        double longest = Math.min(
                spec.cutoff().orElse(8 * apart),
                (spec.cutoff().isPresent() ? 0.499 : LONGEST_CUTOFF) * box.shortestSide());
        double special = model.interactions().bonded().coulombWeights().depth()
                * model.interactions().bonded().longestBond();
        // The pairs are listed as far as the weights reach anyway.
        Splitting splitting =
                demand.best(longest, spec.cutoff().isPresent() ? longest : Math.min(longest, Math.max(apart, special)));
        if (splitting.mesh(box).size() > MOST_POINTS) {
            throw new KeyException(
                    "accuracy",
                    "would need a mesh of " + Words.number(splitting.mesh(box).size(), 2) + " points, and the limit is "
                            + Words.number(MOST_POINTS, 2)
                            + ". Lengthen the cutoff or leave it out, ask for less accuracy, or shrink the box.");
        }
        double reach = Math.max(splitting.cutoff(), Math.min(special, LONGEST_CUTOFF * box.shortestSide()));
        return List.of(Coulomb.ofEwald(bare, splitting, reach, accuracy), new Ewald(bare, accuracy, demand, splitting));
    }

    private static void checkBoundaries(Coulomb.Spec spec, Box box) {
        List<Boundary> ended = IntStream.range(0, 3)
                .filter(axis -> !box.isPeriodic(axis))
                .mapToObj(box::boundary)
                .toList();
        if (ended.size() > 1 || ended.contains(Boundary.FLAT) || ended.contains(Boundary.GROWING)) {
            throw new KeyException(
                    "style",
                    "is ewald, which needs three dimensions and a box that is periodic, or has fixed ends along one axis. For any other, use cut with a long cutoff.");
        } else if (spec.slab().isPresent() && (ended.isEmpty() || spec.slab().get() <= 1)) {
            throw new KeyException(
                    "slab",
                    ended.isEmpty()
                            ? "is for a box with ends along one axis. Give it some with boundary, or remove the key."
                            : "must be above 1. Raise it.");
        }
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        return new MeshForces(
                cell, splitting.mesh(cell.model.state().opening().box()), splitting.order(), splitting.alpha(), bare);
    }

    /** A far more accurate sum with the same cutoff, in the box that a run has come to. */
    Ewald finer(Box box) {
        Splitting.Demand stricter =
                new Splitting.Demand(box, demand.charges(), demand.error() / FINER, demand.leastGap());
        return new Ewald(bare, accuracy / FINER, stricter, stricter.with(splitting.cutoff(), Stencil.WIDTH));
    }

    @Override
    public boolean talksToAllCells() {
        return true;
    }

    @Override
    public Component onTrial() {
        return new Ewald(
                bare,
                Double.POSITIVE_INFINITY,
                demand,
                new Splitting(
                        splitting.cutoff(),
                        splitting.alpha(),
                        Math.max(
                                splitting.spacing(),
                                demand.box().length(demand.box().longestAxis()) / 17),
                        splitting.order(),
                        0));
    }

    @Override
    public double bytes(Model model) {
        // The bricks, the planes, the lines and the four messages, and as much again for the check.
        return 2 * 72 * splitting.mesh(demand.box()).size();
    }

    @Override
    public Map<String, Object> facts(Model model) {
        return Map.of(
                "ewald",
                new TreeMap<String, Object>(Map.of(
                        "accuracy",
                        accuracy,
                        "cutoff",
                        splitting.cutoff(),
                        "alpha",
                        splitting.alpha(),
                        "order",
                        (long) splitting.order(),
                        "mesh",
                        Arrays.stream(splitting.mesh(demand.box()).points())
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining("x")))));
    }

    /** What a user should know before the run. */
    public List<String> doubts(Model model) {
        List<String> doubts = new ArrayList<>();
        SystemSummary.Charges charges = demand.charges();
        double net = charges.net().orElse(0.0);
        if (Math.abs(net) > 1e-5 * charges.strongest()) {
            doubts.add(
                    "The system has a net charge of " + Words.number(net)
                            + (splitting.gap() > 0
                                    ? ", so the energy of its slab is known just up to a constant. Add counterions or charged walls, unless that is meant."
                                    : ", which the Ewald sum makes up for with a uniform background. Add counterions, unless that is meant."));
        }
        if (!model.components(MoleculeExclusion.class).isEmpty()
                || !model.population().siteTypes().excluded().isEmpty()) {
            doubts.add("Under the Ewald sum, charges of excluded groups or molecules ignore each other just up to "
                    + Words.number(model.components(Coulomb.class).getFirst().reach())
                    + " apart. Any that are further apart feel each other in full.");
        }
        return doubts;
    }
}
