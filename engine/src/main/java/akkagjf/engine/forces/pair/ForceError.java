package akkagjf.engine.forces.pair;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link ForceCheck} found.
 *
 * @param share the rms error over the rms pair force, for the type where that is largest. Forces cancel in a crystal
 *     and vanish in a gas, so the force is taken as no less than that of the single terms, or the typical one.
 * @param type that type
 */
public record ForceError(double share, int type) {
    /** Beyond this a run warns. */
    public static final double DOUBTFUL = 3e-4;

    /** Beyond this the error would heat the system or bend its structure, and a run stops. */
    private static final double HARMFUL = 3e-3;

    /** Judges the totals of {@link ForceCheck#measure} over all cells. */
    public static ForceError of(double[] totals) {
        ForceError worst = new ForceError(0, 0);
        for (int type = 0; type < totals.length / ForceCheck.SUMS; type++) {
            int first = ForceCheck.SUMS * type;
            double size = Math.max(totals[first + 1], Math.max(totals[first + 2], totals[first + 3]));
            double share = totals[first] == 0 ? 0 : Math.sqrt(totals[first] / size);
            worst = share <= worst.share ? worst : new ForceError(share, type);
        }
        return worst;
    }

    public boolean isHarmful() {
        return !(share <= HARMFUL);
    }

    /** Why a run cannot go on with this error in its forces, if it cannot. While it relaxes overlaps, any will do. */
    public Optional<String> objection(Model model, long step) {
        Schedule schedule = model.schedule();
        return isHarmful() && step >= schedule.relaxedFrom() && schedule.frame().dynamic()
                ? Optional.of("At step " + step + ", "
                        + explain(
                                Arrays.stream(model.population().siteTypes().types())
                                        .mapToObj(model.system().types()::get)
                                        .toList(),
                                model.box(),
                                model.interactions().pairs().cutoff()))
                : Optional.empty();
    }

    /** Names the error, its likely cause and the cure. */
    public String explain(List<String> typeNames, Box box, double cutoff) {
        double longest = Math.max(box.length(0), Math.max(box.length(1), box.length(2)));
        if (Double.isNaN(share)) {
            return "a force on the type " + typeNames.get(type)
                    + " is not a number. Look for a division by zero in the formulas and plug-ins of the run.";
        }
        return "the pair forces on the type " + typeNames.get(type) + " differ from a double-precision sum by "
                + Words.number(100 * share, 2) + "% of their size. "
                + (longest > 100 * cutoff
                        ? "Positions are resolved to " + Words.number(longest / Box.TICKS, 2)
                                + " in a box of this length, which is too coarse for so steep a potential. Shrink the box, or soften the potential."
                        : "The potential changes too fast with the distance to be resolved. Smooth or soften it; if it is smooth, please report the run file.");
    }
}
