package akkagjf.engine.lammps.output;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.Steps;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** How often something is due: at the multiples of a number, or at the steps that a variable gives in turn from a run's start. */
public record Every(Line line, String word) {
    private static final int MOST = 200_000;

    public static Every of(Args args) {
        String word = args.word();
        return new Every(args.line, word.startsWith("v_") ? word : Long.toString(args.whole(word, 0, Key.MAX_STEPS)));
    }

    /** Those of a run, and some more. */
    public Steps steps(Script script, RunSpan span, long... more) {
        SortedSet<Long> single = LongStream.of(more).boxed().collect(Collectors.toCollection(TreeSet::new));
        if (!word.startsWith("v_")) {
            long period = Long.parseLong(word);
            return new Steps(
                    period == 0 ? List.of() : List.of(new Steps.Cadence(period, 0, 1, 1)), List.copyOf(single));
        }
        for (long next = after(script, span.first()); next <= span.last(); next = after(script, next)) {
            if (single.add(next) && single.size() > MOST) {
                throw new UnsupportedException(
                        line.place(),
                        "output at over " + MOST + " steps of one run that a variable chooses",
                        "Give a number of steps, or cut the run into shorter ones.");
            }
        }

        return new Steps(List.of(), List.copyOf(single));
    }

    private long after(Script script, long step) {
        SystemView view = SystemView.ahead(script, line.place(), step, false);
        double next = view.evaluator.scalar(word);
        if (view.dependsOnState()) {
            throw new UnsupportedException(
                    line.place(),
                    "output at steps that follow the state of the system",
                    "Let " + word + " depend on the step alone.");
        } else if (!(next >= step + 1)) {
            throw view.error(word + " gives " + Words.number(next) + " at step " + step
                    + ", and must give the next step with output. Correct it.");
        }
        return (long) Math.min(next, (double) Key.MAX_STEPS);
    }
}
