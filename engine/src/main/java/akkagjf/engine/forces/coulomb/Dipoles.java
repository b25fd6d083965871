package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.model.Weights;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The forces and torques between point dipoles, and between those and charges. With d from j to i, r = |d| and x = r/cutoff:
 *
 * <pre>  U = C·S·(μi·μj/r³ − 3·(μi·d)·(μj·d)/r⁵) + C·T·(qi·μj − qj·μi)·d/r³</pre>
 *
 * S and T are 1 for a plain cut. With shifted forces S = 1 − 4x³ + 3x⁴ and T = 1 − 3x² + 2x³.
 */
public record Dipoles(double bare, double reach, boolean shifted, boolean charged) implements Force {
    /** The block {@code dipoles}. */
    public record Spec(
            @Key(
                    value = "The range of the forces between dipoles, and between dipoles and charges",
                    sign = Key.Sign.POSITIVE)
            double cutoff,

            @Key(
                    value = "`force` makes the energy and the forces end at zero",
                    usual = "none",
                    words = {"none", "force"})
            String shift,

            @Key(value = "The relative permittivity", usual = "1", sign = Key.Sign.POSITIVE)
            double dielectric) {}

    public static final Feature<Spec> FEATURE = Feature.of("dipoles", Spec.class, (spec, _, model) -> {
        if (!model.system().sphereColumns().contains(Column.DIPOLE)) {
            throw new KeyException(
                    "",
                    "needs dipoles, and no particle has one. Give some with types.NAME.dipole, or remove the block.");
        }
        return List.of(new Dipoles(
                model.units().coulomb / spec.dielectric,
                spec.cutoff,
                spec.shift.equals("force"),
                model.system().charges().count() > 0));
    });

    /** What one pair comes to. The force is that on i. */
    private record Pair(double energy, Triple force, Triple onFirst, Triple onSecond) {}

    private interface Visitor {
        void visit(int i, int j, double[] d, Pair pair);
    }

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return charged
                ? Map.of(Column.DIPOLE, Refresh.EVERY_STEP, Column.CHARGE, Refresh.WITH_NEW_HALOS)
                : Map.of(Column.DIPOLE, Refresh.EVERY_STEP);
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        SlotSums sums = new SlotSums(6);
        return new ForceTerm() {
            @Override
            public void addTo(Forces forces) {
                sums.clear(cell.slots());
                forEach(cell, (i, j, _, pair) -> {
                    for (int axis = 0; axis < 3; axis++) {
                        sums.add(axis, i, pair.force.along(axis));
                        sums.add(axis, j, -pair.force.along(axis));
                        sums.add(3 + axis, i, pair.onFirst.along(axis));
                        sums.add(3 + axis, j, pair.onSecond.along(axis));
                    }
                });
                double[][] force = forces.openUnrounded();
                double[][] torque = forces.openTorques();
                for (int axis = 0; axis < 3; axis++) {
                    for (int slot = 0; slot < cell.particles.count; slot++) {
                        force[axis][slot] += sums.value(axis, slot);
                        torque[axis][slot] += sums.value(3 + axis, slot);
                    }
                }
            }

            @Override
            public void measure(TermSums wanted) {
                forEach(
                        cell,
                        (i, j, d, pair) -> IntStream.of(i, j).filter(cell::owns).forEach(slot -> {
                            wanted.coulombEnergy.add(pair.energy / 2);
                            wanted.pairVirial.add(pair.force.dot(Triple.of(d)) / 2);
                            wanted.addProduct(0.5, d, pair.force.toArray());
                            wanted.share("coulomb", pair.energy / 2, slot);
                        }));
            }
        };
    }

    private void forEach(CellState cell, Visitor visitor) {
        Sites sites = cell.sites;
        Weights weights = cell.model.interactions().bonded().coulombWeights();
        Population.SiteTypes types = cell.model.population().siteTypes();
        int dipole = Column.DIPOLE.firstIn(sites.columns);
        double[] charge = charged ? cell.withGhosts(Column.CHARGE, 0) : new double[0];
        cell.pairsWithin(reach).forEach((i, j, d, r2) -> {
            double weight = cell.particles.linked
                    ? weights.of(Connectivity.bondsTo(cell.particles.links[Math.min(i, j)], sites.id[Math.max(i, j)]))
                    : 1;
            Triple first = Triple.at(sites.memory, dipole, i);
            Triple second = Triple.at(sites.memory, dipole, j);
            if (weight == 0
                    || first.dot(first) + second.dot(second) == 0
                    || sites.excludes(i, j)
                    || types.excluded().get(sites.type[i] * types.types().length + sites.type[j])) {
                return;
            }
            Pair pair = between(
                    first, second, charged ? charge[i] : 0, charged ? charge[j] : 0, Triple.of(d), weight * bare);
            if (!(pair.force.length() < ExactPairs.HUGE)) {
                throw ExactPairs.tooClose(sites.id[i], sites.id[j], Math.sqrt(r2), 0);
            }
            visitor.visit(i, j, d, pair);
        });
    }

    private Pair between(
            Triple first, Triple second, double firstCharge, double secondCharge, Triple d, double strength) {
        double inverse2 = 1 / d.dot(d);
        double inverse3 = strength * inverse2 * Math.sqrt(inverse2);
        double x = shifted ? d.length() / reach : 0;
        double s = 1 - x * x * x * (4 - 3 * x);
        double t = 1 - x * x * (3 - 2 * x);
        double a = first.dot(d);
        double b = second.dot(d);
        double ofDipoles = inverse3 * (first.dot(second) - 3 * a * b * inverse2);
        double ofCharges = inverse3 * (firstCharge * b - secondCharge * a);
        double radial = inverse2
                * (s * (3 * ofDipoles - 6 * a * b * inverse2 * inverse3)
                        + 3 * t * ofCharges
                        + 6 * x * x * (1 - x) * (2 * x * ofDipoles + ofCharges));
        // The fields at i and at j are these multiples of d, less the other's dipole.
        double atFirst = inverse3 * (3 * s * b * inverse2 + t * secondCharge);
        double atSecond = inverse3 * (3 * s * a * inverse2 - t * firstCharge);
        return new Pair(
                s * ofDipoles + t * ofCharges,
                d.times(radial).plus(first.times(atFirst)).plus(second.times(atSecond)),
                first.cross(d.times(atFirst).minus(second.times(s * inverse3))),
                second.cross(d.times(atSecond).minus(first.times(s * inverse3))));
    }
}
