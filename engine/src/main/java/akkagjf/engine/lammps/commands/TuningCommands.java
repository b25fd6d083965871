package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The commands that tune how LAMMPS does its work. Their words are checked, and change nothing here. */
public final class TuningCommands {
    private static final Keywords PROCESSORS = new Keywords(
            "grid onelevel, grid twolevel WHOLE WORD WORD WORD, grid numa, numa_nodes WHOLE, map WORD, file WORD");
    private static final Keywords ATOM_MODIFY =
            new Keywords("id FLAG, map yes|array|hash, first WORD, sort COUNT NUMBER");
    private static final Keywords COMM_MODIFY = new Keywords(
            "mode single|multi, cutoff NUMBER, cutoff/multi WORD NUMBER, reduce/multi, group WORD, vel FLAG");
    private static final Keywords TIMER =
            new Keywords("off, loop, normal, full, sync, nosync, timeout WORD, every WHOLE");
    private static final Keywords BALANCE =
            new Keywords("out WORD, sort FLAG, weight time|neigh POSITIVE, weight var|store WORD");

    private TuningCommands() {}

    static void newton(Script script, Args args) {
        args.flag();
        if (args.has()) {
            args.flag();
        }
    }

    static void processors(Script script, Args args) {
        args.expect(PROCESSORS).refusing("part", Commands.PARALLEL);
        IntStream.range(0, 3).filter(_ -> !args.take("*")).forEach(_ -> args.whole(1));
        omitFile(script, args, "file");
    }

    static void atomModify(Script script, Args args) {
        if (!args.expect(ATOM_MODIFY).flag("id", true)) {
            throw args.unsupported("id no", "Every atom has an id. Remove that keyword.");
        }
    }

    static void commModify(Script script, Args args) {
        if (args.expect(COMM_MODIFY).has("cutoff")) {
            script.declared.set(args.line);
        }
    }

    /** How far LAMMPS would look for the other atom of a bond, as far as the script says. */
    public static double ghostCutoff(Script script) {
        return script.declared
                .setting("comm_modify")
                .map(args -> args.expect(COMM_MODIFY).number("cutoff", 0))
                .orElse(0.0);
    }

    static void neighbor(Script script, Args args) {
        args.number();
        args.choice("bin nsq multi");
        script.declared.set(args.line);
    }

    /** That of LAMMPS's neighbour lists. */
    public static double skin(Script script) {
        return script.declared
                .setting("neighbor")
                .map(Args::number)
                .orElse(
                        switch (script.units()) {
                            case LJ -> 0.3;
                            case REAL, METAL -> 2.0;
                            case SI -> 0.001;
                            case CGS, MICRO, NANO -> 0.1;
                        });
    }

    static void timer(Script script, Args args) {
        if (!args.expect(TIMER).option("timeout").matches("|off|unlimited")) {
            script.log.substitute(
                    args.line,
                    "A run goes on to its end, whatever timer timeout says. A signal stops it at a checkpoint.");
        }
    }

    static void suffix(Script script, Args args) {
        if (Keywords.flag(args.word()).isEmpty() && args.line.word(1).equals("hybrid")) {
            args.word();
            args.word();
        }
    }

    /** The command, or the fix after its interval. */
    public static void balance(Script script, Args args) {
        args.number();
        args.expect(BALANCE).keywords("x y z shift rcb report weight", style -> {
            if (style.equals("shift")) {
                args.word();
                args.whole(1);
                args.number();
            } else if (style.matches("[xyz]") && !args.take("uniform")) {
                args.until(word -> Double.isNaN(Numbers.parse(word)));
            } else if (style.equals("weight")) {
                args.choice("group");
                for (long left = args.whole(1); left > 0; left--) {
                    script.groups.known(args.word(), args.line.place());
                    args.positive();
                }
            }
        });
        omitFile(script, args, "out");
    }

    /** All of its words are about an accelerator or a tilt, of which there are none here. */
    static void ofWhatIsAbsent(Script script, Args args) {
        args.some();
    }

    /** Each world is a partition. */
    static void partition(Script script, Args args) {
        boolean inside = args.flag();
        String range = args.word();
        String from = StringUtils.substringBefore(range, '*');
        String to = range.substring(range.indexOf('*') + 1);
        int world = Math.max(1, script.options.world());
        boolean chosen = inside
                == ((from.isEmpty() || world >= args.whole(from, 1, Integer.MAX_VALUE))
                        && (to.isEmpty() || world <= args.whole(to, 1, Integer.MAX_VALUE)));
        Line inner = args.line.with(args.some());
        if (chosen) {
            Commands.run(script, inner);
        }
    }

    private static void omitFile(Script script, Args args, String keyword) {
        if (args.has(keyword)) {
            script.log.omit(
                    args.line.place(), "The file of " + args.line.word(0) + " cannot be given, and is left out.");
        }
    }
}
