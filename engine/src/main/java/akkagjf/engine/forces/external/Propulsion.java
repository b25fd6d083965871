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
            private final boolean ofAll = kinds.equals(cell.model.population().all());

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
                for (int from = 0; from < cell.particles.count; from += Noise.BLOCK) {
                    push(sum, first, from, Math.min(cell.particles.count, from + Noise.BLOCK));
                }
            }

            private void push(double[][] sum, int first, int from, int to) {
                double[][] memory = cell.particles.memory;
                int[] id = cell.particles.id;
                for (int slot = from; slot < to; slot++) {
                    Triple way = Triple.at(memory, first, slot);
                    double size = along == Along.DIPOLE ? 1 : way.length();
                    double factor = id[slot] != Particles.VACANT && size > 0 && (ofAll || kinds.get(cell.kind(slot)))
                            ? force / size
                            : 0;
                    Triple.at(sum, slot).plus(way.times(factor)).into(sum, slot);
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
