package akkagjf.engine.domain.cell;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small made-up system for a run's model: a shaken cube across the box's periodic boundaries, whose rows are chains. */
final class TrialSystem {
    private TrialSystem() {}

    /** Spacings from overlaps to the edge of the range, for the cutoff and then for the longest bond. */
    static double[] spacings(Model model) {
        Interactions interactions = model.interactions();
        return DoubleStream.of(
                        interactions.pairs().cutoff(), interactions.bonded().longestBond())
                .limit(interactions.bonded().bonds().isEmpty() ? 1 : 2)
                .map(range -> range > 0
                        ? range
                        : Math.max(interactions.range(), model.box().shortestSide() / 64))
                .flatMap(range -> DoubleStream.of(0.3, 0.45, 0.65, 0.9).map(share -> share * range))
                .distinct()
                .toArray();
    }

    /** The system in two cells, between which it lies. */
    static LockStep inCells(
            Model model, PairTerms terms, CellResources resources, Particles trialSystem, NeighborSettings settings) {
        return new LockStep(
                model, terms, List.of(trialSystem).iterator(), resources, Grid.even(new Shape(2, 1, 1)), settings);
    }

    /** @param side the particles along an edge, at least three */
    static Particles of(Model model, int side, double spacing) {
        Particles trialSystem = new Particles(model.system().linked());
        Box box = model.box();
        Population population = model.population();
        int[] kinds = kinds(population);
        int[] kindOf = new int[side * side * side];
        Random random = new Random(side);
        for (int site = 0; site < side * side * (box.dimension() == 3 ? side : 1); site++) {
            kindOf[site] = kinds[random.nextInt(kinds.length)];
            int slot = trialSystem.add(
                    site + 1, population.kinds().get(kindOf[site]).type());
            int[] place = {site % side, site / side % side, site / (side * side)};
            for (int axis = 0; axis < 3; axis++) {
                double shaken = place[axis] - side / 2.0 + 0.1 * random.nextDouble();
                double middle = box.origin(axis) + (box.isPeriodic(axis) ? 0 : box.length(axis) / 2);
                trialSystem.place(box, axis, slot, axis < box.dimension() ? middle + spacing * shaken : 0, 0);
            }
            SystemSummary.Spheres spheres = model.system().spheres().orElse(null);
            if (spheres != null) {
                trialSystem.set(
                        Column.DIAMETER,
                        0,
                        slot,
                        site % 2 == 0 && spheres.smallest() > 0 ? spheres.smallest() : spheres.largest());
                trialSystem.set(
                        Column.DIPOLE,
                        site % 2,
                        slot,
                        model.system().sphereColumns().contains(Column.DIPOLE) ? 1 : 0);
            }
            if (trialSystem.linked) {
                trialSystem.links[slot] = links(model.interactions().bonded(), site, side);
                trialSystem.set(
                        Column.CHARGE,
                        0,
                        slot,
                        (site % 3 - 1) * model.system().charges().weakest());
            }
        }
        Particles equipped = model.admit(trialSystem, Optional.empty());
        for (int slot = 0; slot < equipped.count && population.isGrouped(); slot++) {
            equipped.set(Column.KIND, 0, slot, kindOf[slot]);
        }
        return equipped;
    }

    /** The kinds that may meet their like. The pair terms say nothing of pairs that the run cannot have. */
    private static int[] kinds(Population population) {
        Population.SiteTypes types = population.siteTypes();
        long least = types.counts().stream().anyMatch(count -> count > 1) ? 2 : 0;
        return IntStream.range(0, population.kinds().size())
                .filter(kind -> types.counts().get(types.ofKind()[kind]) >= least)
                .toArray();
    }

    private static int[] links(Bonded bonded, int site, int side) {
        int id = site + 1;
        int place = site % side;
        int chain = site / side;
        int bond = chain % Math.max(1, bonded.bonds().size());
        int[] links = Connectivity.alone(chain + 1);
        links = place > 0 ? Connectivity.withBond(links, bond, id - 1) : links;
        links = place < side - 1 ? Connectivity.withBond(links, bond, id + 1) : links;
        int first = id - place;
        if (place < 4 && side >= 4 && !bonded.dihedrals().isEmpty()) {
            links = Connectivity.withNote(
                    links,
                    Connectivity.DIHEDRAL,
                    chain % bonded.dihedrals().size(),
                    first,
                    first + 1,
                    first + 2,
                    first + 3);
        }
        return place < 3 && !bonded.angles().isEmpty()
                ? Connectivity.withAngle(links, chain % bonded.angles().size(), first, first + 1, first + 2)
                : links;
    }
}
