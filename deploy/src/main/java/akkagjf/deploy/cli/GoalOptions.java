package akkagjf.deploy.cli;

import akkagjf.api.Sweep;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How far a sweep lengthens its points. */
final class GoalOptions {
    @Option(
            names = "--until",
            paramLabel = "NAME=ERROR",
            description = "Lengthen each point of a sweep until this result has this standard error. May be repeated.")
    private List<String> goals = new ArrayList<>();

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "The most steps that --until gives a point. Default: 100 times its own.")
    private @Nullable String maxSteps;

    boolean areGiven() {
        return !goals.isEmpty() || maxSteps != null;
    }

    Sweep appliedTo(Sweep sweep) {
        Sweep result = maxSteps == null ? sweep : sweep.maxSteps(steps("--max-steps", maxSteps));
        for (String goal : goals) {
            result = result.until(
                    StringUtils.substringBeforeLast(goal, "=").strip(),
                    Numbers.parse(StringUtils.substringAfterLast(goal, "=").strip()));
        }
        return result;
    }

    /** The value of an option, which may be written as 1e6. */
    static long steps(String option, String text) {
        double steps = Numbers.parse(text);
        if (!(steps >= 1 && steps <= Key.MAX_STEPS && steps == Math.rint(steps))) {
            throw new BadInputException(
                    option + " must be a whole number of steps, at least 1, and not " + Words.quoted(text) + ".");
        }
        return (long) steps;
    }
}
