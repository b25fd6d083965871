package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;

/** {@code temper}: a run in which the worlds swap their temperatures. */
public final class Temper {
    private static final String BATHS = "langevin|gjf|nvt|npt|temp/.*";

    private Temper() {}

    static void run(Script script, Args args) {
        long steps = args.whole(0);
        long every = args.whole(1);
        args.positive();
        String fix = args.word();
        args.whole(0);
        args.whole(0);
        if (script.declared
                .get("fix", fix)
                .filter(line -> line.word(3).matches(BATHS))
                .isEmpty()) {
            throw args.error("names " + Words.quoted(fix)
                    + ", which is no fix that holds a temperature. Give the id of fix langevin.");
        } else if (steps % every != 0 || script.step() + steps > Key.MAX_STEPS) {
            throw args.error("has " + steps + " steps, which is too many or no multiple of its interval " + every
                    + ". Correct it.");
        } else if (args.has() && args.whole(0) != Math.max(0, script.options.world() - 1)) {
            throw args.unsupported(
                    "the index of another temperature",
                    "Each world's output is that of its own temperature, so leave the index out.");
        }
        script.log.substitute(
                args.line,
                "temper writes each world's output at that world's temperature, whichever replica has it. Even and odd neighbours take turns, with this program's own random numbers.");
        long first = script.step();
        RunCommands.ask(script, args, new RunSpan(RunSpan.Kind.RUN, first, first + steps, first, first + steps));
    }

    /** Adds its keys to a stage that it has asked for. */
    public static void shape(StageBuilder builder) {
        if (builder.line.word(0).equals("temper") && builder.span.isDynamic()) {
            Args args = new Args(builder.line, 2);
            builder.put(builder.line, SweepKeys.BLOCK + "." + SweepKeys.TEMPER, args.whole(1));
            builder.put(builder.line, SweepKeys.BLOCK + "." + SweepKeys.SEED, new Args(builder.line, 6).whole(0));
        }
    }
}
