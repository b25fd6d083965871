package akkagjf.engine.forces.pair;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Schedule;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What decides which forces a run will meet, besides its potentials.
 *
 * @param hottest the highest kT of the run, above zero
 * @param measured the kT at which it is measured, above zero
 * @param cold whether the run has no temperature, so that those two are stand-ins
 * @param counts the particles of each type
 * @param boxChanges whether the box will differ from the one given here
 * @param precise whether every pair is to be computed in double precision
 */
public record Conditions(
        Box box,
        double hottest,
        double measured,
        boolean cold,
        List<Long> counts,
        boolean boxChanges,
        boolean precise) {
    static Conditions of(Model model) {
        Schedule schedule = model.schedule();
        RunState state = model.state();
        // A run at zero temperature still moves. Its range of forces is that of an everyday one.
        DoubleUnaryOperator kT = temperature -> temperature > 0
                ? model.units().boltzmann * temperature
                : model.units().everydayEnergy();
        double hottest = schedule.frame().dynamic()
                ? Math.max(model.hottest(), state.opening().hottest())
                : 0;
        double measured = model.population().motions().stream()
                .mapToDouble(motion -> motion.temperature()
                        .orElse(Math.max(schedule.temperature(), schedule.ramp().to())))
                .filter(temperature -> temperature > 0 && hottest > 0)
                .min()
                .orElse(hottest);
        return new Conditions(
                state.opening().box(),
                kT.applyAsDouble(hottest),
                kT.applyAsDouble(measured),
                hottest == 0,
                model.population().siteTypes().counts(),
                !model.components(BoxChange.class).isEmpty(),
                state.precise());
    }

    /** Whether there are particles enough for a pair of two types. */
    boolean canMeet(int a, int b) {
        return counts.get(a) > 0 && counts.get(b) > (a == b ? 1 : 0);
    }

    /** The pairs of types that can meet. If no two particles are alike, all are taken to. */
    BitSet occurringPairs(int types) {
        boolean all = types != counts.size() || counts.stream().noneMatch(count -> count > 1);
        BitSet pairs = new BitSet();
        for (int pair = 0; pair < types * types; pair++) {
            pairs.set(pair, all || canMeet(pair / types, pair % types));
        }
        return pairs;
    }
}
