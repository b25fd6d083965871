package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.BitSet;

/** What rigid bodies and constrained clusters both ask of their members. */
final class Joining {
    private Joining() {}

    /** Refuses members that are held, or in a bath along just some axes. */
    static void checkFree(String key, Model model, BitSet kinds, String instead) {
        for (int kind : kinds.stream().toArray()) {
            Motion motion = model.population().motions().get(kind);
            if (motion.freeAxes() < model.box().dimension()) {
                throw new KeyException(
                        key,
                        "has particles that are frozen or carried along. Leave those out of the group, or " + instead
                                + ".");
            } else if (motion.unbathed() != 0) {
                throw new KeyException(
                        key,
                        "has particles whose bath acts along just some axes. Leave those out of the group, or remove thermostat.axes.");
            }
        }
    }

    /** The kT of each kind's bath at a cell's step. */
    static double[] temperatures(CellState cell) {
        return cell.model.population().motions().stream()
                .mapToDouble(motion -> cell.model.kT(motion, cell.step))
                .toArray();
    }

    /** The furthest that forces may move a particle along an axis in the present step. */
    static double cap(CellState cell) {
        Schedule schedule = cell.model.schedule();
        return cell.step < schedule.relaxedFrom() ? schedule.relax().maxMove() : Double.POSITIVE_INFINITY;
    }

    static UnstableException runaway(int id, double longest) {
        return new UnstableException(
                id, "particle " + id + " moved more than " + Words.number(longest) + " in one step");
    }
}
