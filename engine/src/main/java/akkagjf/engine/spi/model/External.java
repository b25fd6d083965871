package akkagjf.engine.spi.model;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Forces from outside on some kinds of particle: a spring to where each one started, and a constant force.
 *
 * @param anchors the column of those places, if there is a spring or will be one
 * @param byMass whether the force is multiplied by each particle's {@link Model#massRatio}
 */
public record External(double tether, double[] force, Optional<Column> anchors, BitSet kinds, boolean byMass)
        implements Force {
    /** The block {@code external}, whose keys a group has too. */
    public record Spec(
            @Key(
                    value =
                            "The constant κ of a spring from each particle to where it was when the tether began. ½κr² counts as potential energy",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> tether,

            @Key("A constant force on each particle, as in `[1, 0, 0]`")
            Optional<double[]> force) {}

    /** The column is that for the anchors. */
    public static External of(Spec spec, String column, BitSet kinds, Schedule schedule) {
        double tether = spec.tether.orElse(0.0);
        // A stage's columns are fixed, and its tether may ramp from zero.
        boolean anchored =
                tether > 0 || (spec.tether.isPresent() && schedule.frame().rampEvery() > 0);
        return new External(
                tether,
                spec.force.orElse(new double[3]),
                Optional.of(new Column(column, 3, Column.Start.POSITION)).filter(_ -> anchored),
                kinds,
                false);
    }

    public boolean isDriven() {
        return force[0] != 0 || force[1] != 0 || force[2] != 0;
    }

    public boolean acts() {
        return tether > 0 || isDriven();
    }

    @Override
    public boolean drives() {
        return isDriven() && tether == 0;
    }

    @Override
    public List<Column> columns() {
        return anchors.stream().toList();
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        int first = anchors.map(cell.particles::first).orElse(0);
        return new ForceTerm() {
            @Override
            public void addTo(Forces forces) {
                Particles particles = cell.particles;
                for (int axis = 0; axis < 3 && acts(); axis++) {
                    double[] sum = forces.openUnrounded()[axis];
                    for (int slot = 0; slot < particles.count; slot++) {
                        if (particles.id[slot] != Particles.VACANT && kinds.get(cell.kind(slot))) {
                            sum[slot] += force[axis] * (byMass ? cell.model.massRatio(particles, slot) : 1)
                                    - (tether > 0 ? tether * stretch(axis, slot) : 0);
                        }
                    }
                }
            }

            // The constant force has no energy, since it has none in a periodic box.
            @Override
            public void measure(TermSums sums) {
                if (tether > 0) {
                    cell.forEach(kinds, slot -> {
                        double square = 0;
                        for (int axis = 0; axis < 3; axis++) {
                            square += stretch(axis, slot) * stretch(axis, slot);
                            sums.laplacian.add(tether);
                        }
                        sums.addOwn("external", slot, tether * square / 2);
                    });
                }
            }

            // Anchors move with the box.
            private double stretch(int axis, int slot) {
                Box box = cell.box();
                return (cell.particles.unstretched(box, axis, slot) - cell.particles.memory[first + axis][slot])
                        * box.stretch(axis);
            }
        };
    }
}
