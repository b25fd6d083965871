package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A force of a fixed size that each particle exerts on itself. */
public record Propulsion(BitSet kinds, double force, Along along) implements Force {
    /** Which way it points. */
    public enum Along {
        ORIENTATION,
        /** The same, times the size of the dipole. */
        DIPOLE,
        VELOCITY,
        /** From the bonded partner of the lowest id to that of the highest. */
        TANGENT
    }

    /** The block {@code propulsion}, at the top level or in a group. */
    public record Spec(
            @Key(
                    "The size of the force with which each particle pushes itself. Without inertia it swims at this over the friction")
            double force,

            @Key(
                    value =
                            "`orientation`; `dipole`, which multiplies the force by the dipole's size; `velocity`; or the `tangent` of its chain, towards the higher ids",
                    usual = "orientation")
            Along along) {}

    public static final Feature<Spec> OF_ALL = Feature.of(
            "propulsion",
            Spec.class,
            (spec, _, model) -> List.of(of(spec, model, model.population().all())),
            Feature.Trait.JUST_IN_DYNAMICS);

    public static final Feature<Spec> OF_GROUP = Feature.of(
            "groups.*.propulsion",
            Spec.class,
            (spec, group, model) -> List.of(of(spec, model, model.population().members(group))),
            Feature.Trait.JUST_IN_DYNAMICS);

    private static Propulsion of(Spec spec, Model model, BitSet kinds) {
        if (spec.along == Along.VELOCITY) {
            LastVelocity.checkInertia("along", model);
        } else if (spec.along == Along.TANGENT
                ? model.interactions().bonded().bonds().isEmpty()
                : !model.system().sphereColumns().contains(Column.DIPOLE)) {
            throw new KeyException(
                    "along",
                    spec.along == Along.TANGENT
                            ? "is tangent, and the system has no bonds with a style. Add some."
                            : "needs an orientation, and the particles have none. Give them types.NAME.dipole = 1 and a diameter.");
        }
        return new Propulsion(kinds, spec.force, spec.along);
    }

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public List<Column> columns() {
        return along == Along.VELOCITY ? List.of(LastVelocity.COLUMN) : List.of();
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        return new ForceTerm() {
            private final SlotIndex index = new SlotIndex(cell.sites);
            private long sorts = -1;

            // For each slot: its force, which is zero if it does not swim; and the factor of its vector in the present
            // step.
            private double[] strength = {};
            private double[] factor = {};

            @Override
            public void resolve(Particles particles, PairList list) {
                if (along == Along.TANGENT) {
                    index.fill();
                }
            }

            @Override
            public void addTo(Forces forces) {
                double[][] sum = forces.openUnrounded();
                if (along == Along.TANGENT) {
                    cell.forEach(
                            kinds,
                            slot -> Triple.at(sum, slot)
                                    .plus(tangent(slot).times(force))
                                    .into(sum, slot));
                    return;
                }
                int first = cell.particles.first(along == Along.VELOCITY ? LastVelocity.COLUMN : Column.DIPOLE);
                refresh();
                double[][] memory = cell.particles.memory;
                for (int from = 0; from < cell.particles.count; from += Noise.BLOCK) {
                    int to = Math.min(cell.particles.count, from + Noise.BLOCK);
                    if (along != Along.DIPOLE) {
                        divideBySize(memory[first], memory[first + 1], memory[first + 2], from, to);
                    }
                    for (int axis = 0; axis < cell.box().dimension(); axis++) {
                        push(sum[axis], memory[first + axis], along == Along.DIPOLE ? strength : factor, from, to);
                    }
                }
            }

            private void refresh() {
                Particles particles = cell.particles;
                if (sorts != cell.sorts) {
                    sorts = cell.sorts;
                    if (strength.length < particles.count) {
                        strength = new double[particles.id.length];
                        factor = new double[strength.length];
                    }
                    for (int slot = 0; slot < particles.count; slot++) {
                        strength[slot] =
                                particles.id[slot] != Particles.VACANT && kinds.get(cell.kind(slot)) ? force : 0;
                    }
                }
            }

            // These loops have no branch, so that C2 makes vector code of them. The small number keeps a vector of zero
            // from being divided by zero.
            private void divideBySize(double[] x, double[] y, double[] z, int from, int to) {
                double[] strengths = strength;
                double[] factors = factor;
                for (int slot = from; slot < to; slot++) {
                    factors[slot] = strengths[slot]
                            / Math.sqrt(x[slot] * x[slot] + y[slot] * y[slot] + z[slot] * z[slot] + 1e-300);
                }
            }

            private static void push(double[] sum, double[] way, double[] factors, int from, int to) {
                for (int slot = from; slot < to; slot++) {
                    sum[slot] += factors[slot] * way[slot];
                }
            }

            // An end of a chain goes by its one bond. Where a ring closes, the order of the ids turns round.

            private Triple tangent(int slot) {
                int id = cell.id(slot);
                IntSummaryStatistics partners =
                        Connectivity.partners(cell.particles.links[slot]).summaryStatistics();
                if (partners.getCount() == 0) {
                    return Triple.ZERO;
                }
                int behind = partners.getCount() == 1 ? Math.min(id, partners.getMin()) : partners.getMin();
                int ahead = partners.getCount() == 1 ? Math.max(id, partners.getMax()) : partners.getMax();
                double[] d = new double[3];
                cell.sites.separation(index.slotOf(ahead), index.slotOf(behind), d);
                return Triple.of(d).direction().times(behind > id || ahead < id ? -1 : 1);
            }

            @Override
            public void measure(TermSums sums) {}
        };
    }
}
