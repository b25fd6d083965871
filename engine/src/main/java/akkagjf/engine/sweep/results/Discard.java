package akkagjf.engine.sweep.results;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;

/**
 * The first part of a run's measured steps, which a report is to leave out.
 *
 * @param amount a share of them if it is below 1, and else their number
 */
public record Discard(double amount) {
    public static final Discard NONE = new Discard(0);

    public static Discard parse(String text) {
        boolean percent = text.endsWith("%");
        double amount = percent ? Numbers.parse(StringUtils.chop(text)) / 100 : Numbers.parse(text);
        if (!(amount >= 0 && (amount < 1 || (!percent && amount == Math.rint(amount))))) {
            throw new BadInputException("--discard " + Words.quoted(text)
                    + " must be a share of the measured steps, as in 0.25 or 25%, or a number of them, as in 50000.");
        }
        return new Discard(amount);
    }

    public boolean isNone() {
        return amount == 0;
    }

    /** As in a sentence. */
    public String describe() {
        return "the first " + (amount < 1 ? Words.number(100 * amount) + "% of the" : Long.toString((long) amount))
                + " measured steps";
    }

    StepRange from(StepRange measured, Path folder) {
        long dropped = (long) (amount < 1 ? amount * measured.count() : amount);
        if (!isNone() && dropped >= measured.count()) {
            throw new BadInputException("--discard leaves nothing of the " + measured.count() + " measured steps in "
                    + folder + ". Lower it.");
        }
        return new StepRange(measured.after() + dropped, measured.last());
    }
}
