package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.lammps.fixes.AverageWindow;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Lexer;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that ask for a run, and those that keep the clock. */
public final class RunCommands {
    /** Every run is set up afresh and ends with its times, whatever {@code pre} and {@code post} say. */
    private static final Keywords RUN = new Keywords("upto, start COUNT, stop COUNT, pre FLAG, post FLAG");

    /** All but {@code dmax} tune LAMMPS's own minimisers. */
    private static final Keywords MINIMISER = new Keywords(
            "dmax POSITIVE, line backtrack|quadratic|forcezero, norm two|inf|max,"
                    + " integrator eulerimplicit|verlet|leapfrog|eulerexplicit, tmax NUMBER, tmin NUMBER, delaystep COUNT, dtgrow NUMBER, dtshrink NUMBER,"
                    + " alpha0 NUMBER, alphashrink NUMBER, halfstepback FLAG, initialdelay FLAG, vdfmax COUNT, abcfire FLAG");

    private RunCommands() {}

    static void run(Script script, Args args) {
        long first = script.step();
        long count = args.whole(0);
        Map<String, Long> ends = new TreeMap<>();
        long[] every = {0};
        List<String> between = new ArrayList<>();
        // What follows every is commands, in which any word may stand.
        Args own = new Args(
                        args.line.with(Stream.concat(Stream.of("run"), args.until("every"::equals).stream())
                                .toList()),
                        1)
                .expect(RUN);
        own.end();
        long last = own.has("upto") ? count : first + count;
        Stream.of("start", "stop")
                .forEach(keyword -> own.last(keyword).ifPresent(step -> ends.put(keyword, step.whole(0))));
        if (args.take("every")) {
            every[0] = args.whole(1);
            between.addAll(args.some());
        }
        boolean unsure = script.folders.isDryRun() && script.memory.get(Slots.STEP_MEASURED);
        if (last > Key.MAX_STEPS
                || (!unsure
                        && (last < first
                                || ends.getOrDefault("start", first) > first
                                || ends.getOrDefault("stop", last) < last))) {
            throw args.error("goes from step " + first + " to " + last
                    + ", which is backwards, too far, or outside its start and stop. Correct it.");
        } else if (every[0] == 0) {
            ask(
                    script,
                    args,
                    new RunSpan(
                            RunSpan.Kind.RUN,
                            first,
                            Math.max(first, last),
                            Math.min(first, ends.getOrDefault("start", first)),
                            Math.max(first, ends.getOrDefault("stop", last))));
            return;
        }
        String options = ends.entrySet().stream()
                .map(end -> " " + end.getKey() + " " + end.getValue())
                .collect(Collectors.joining());
        long part = Math.clamp(last - first, 0, every[0]);
        script.program.insert(
                args.line.place(),
                Stream.of(
                                Stream.of("run " + part + options),
                                between.stream().filter(command -> !command.equals("NULL")),
                                Stream.of("run " + (last - first - part) + options + " every " + every[0] + " "
                                                + between.stream()
                                                        .map(Lexer::quoted)
                                                        .collect(Collectors.joining(" ")))
                                        .filter(_ -> first + part < last))
                        .flatMap(some -> some)
                        .toList());
    }

    static void minimize(Script script, Args args) {
        IntStream.range(0, 2).forEach(_ -> args.number());
        long last = script.step() + Math.min(args.whole(0), Math.max(1, args.whole(0)));
        args.end();
        ask(script, args, new RunSpan(RunSpan.Kind.MINIMIZE, script.step(), last, script.step(), last));
    }

    /** The keys of a stage that minimises. */
    public static void shapeMinimiser(StageBuilder builder) {
        Script script = builder.script;
        Args args = new Args(builder.line, 1);
        double energy = args.number();
        // LAMMPS's tolerance is for the length of the vector of all forces.
        builder.put(builder.line, "minimize.force-tolerance", args.number() / Math.sqrt(builder.atoms.count()));
        if (energy > 0
                && script.declared.all("fix").stream()
                        .noneMatch(fix -> fix.word(3).matches("addforce|gravity|efield"))) {
            builder.put(builder.line, "minimize.energy-tolerance", energy);
        }
        script.declared
                .setting("min_modify")
                .ifPresent(given -> builder.put(given.line, "minimize.max-move", given.positive()));
        if (script.declared.setting("min_style", "cg").matches("fire.*|quickmin")) {
            builder.put(builder.line, "dt", script.dt());
        }
        script.log.substitute(
                builder.line,
                "The minimiser is this program's FIRE, whatever min_style says. It takes other steps, and may end in another minimum.");
    }

    static void modifyMinimiser(Script script, Args args) {
        if (args.expect(MINIMISER).has("dmax")) {
            script.declared.set(args.line.with(List.of("min_modify", args.option("dmax"))));
        }
    }

    static void timeStep(Script script, Args args) {
        args.positive();
        args.end();
        setClock(script, script.step(), script.time(script.step()));
        script.declared.set(args.line);
    }

    static void resetStep(Script script, Args args) {
        long step = args.whole(0);
        // As in LAMMPS, a step back starts the clock anew, and one forward adds the steps in between.
        setClock(script, step, args.take("time") ? args.number() : step < script.step() ? 0 : script.time(step));
        args.end();
        script.memory.set(Slots.STEP_MEASURED, false);
        Stream.of(Reporter.LAST, AverageWindow.SAMPLES).forEach(script.memory::removeOfAll);
    }

    private static void setClock(Script script, long step, double time) {
        script.memory.set(Slots.STEP, step);
        script.memory.set(Slots.CLOCK_STEP, step);
        script.memory.set(Slots.CLOCK_TIME, time);
    }

    static void ask(Script script, Args args, RunSpan span) {
        if (script.atoms(args.line).count() == 0) {
            throw args.error("needs atoms, and the box is empty. Create some.");
        }
        script.declared.put("run", "", args.line);
        script.wanted = span;
    }
}
