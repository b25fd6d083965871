package akkagjf.engine.script;

import akkagjf.engine.keys.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that ask for a run, and those that keep the clock. */
final class Running {
    private Running() {}

    static void run(Script script, Args args) {
        long first = script.step();
        long count = args.whole(0);
        long last = args.take("upto") ? count : first + count;
        Map<String, Long> ends = new TreeMap<>();
        long[] every = {0};
        List<String> between = new ArrayList<>();
        args.keywords(keyword -> {
            switch (keyword) {
                case "start", "stop" -> ends.put(keyword, args.whole(0));
                case "pre", "post" -> args.yes();
                case "every" -> {
                    every[0] = args.whole(1);
                    between.addAll(args.rest());
                }
                default -> throw args.unknown(keyword);
            }
        });
        boolean unsure = script.folders.isRehearsal() && script.number("step measured") > 0;
        if (last > Section.MAX_STEPS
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
                    new Span(
                            Span.Kind.RUN,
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
        ask(script, args, new Span(Span.Kind.MINIMIZE, script.step(), last, script.step(), last));
    }

    /** The keys of a stage that minimises. */
    static void shapeMinimiser(Draft draft) {
        Script script = draft.script;
        Args args = new Args(draft.line, 1);
        double energy = args.number();
        // LAMMPS's tolerance is for the length of the vector of all forces.
        draft.put(draft.line, "minimize.force-tolerance", args.number() / Math.sqrt(draft.atoms.count()));
        if (energy > 0
                && script.declared.all("fix").stream()
                        .noneMatch(fix -> fix.word(3).matches("addforce|gravity|efield"))) {
            draft.put(draft.line, "minimize.energy-tolerance", energy);
        }
        script.declared
                .setting("min_modify")
                .ifPresent(given -> draft.put(given.line, "minimize.max-move", given.positive()));
        if (script.declared.setting("min_style", "cg").matches("fire.*|quickmin")) {
            draft.put(draft.line, "dt", script.dt());
        }
        script.remarks.substitute(
                draft.line,
                "The minimiser is this program's FIRE, whatever min_style says. It takes other steps, and may end in another minimum.");
    }

    static void modifyMinimiser(Script script, Args args) {
        if (!args.option("dmax").isEmpty()) {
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
        setClock(script, step, args.take("time") ? args.number() : script.time(script.step()));
        args.end();
        script.remember("step measured", 0);
        script.memory.keySet().removeIf(name -> name.matches("(thermo|restart|(fix|dump) \\S+) (last|next|samples)"));
    }

    static void setClock(Script script, long step, double time) {
        script.remember("step", (double) step);
        script.remember("time step", (double) step);
        script.remember("time", time);
    }

    private static void ask(Script script, Args args, Span span) {
        if (script.atoms(args.line).count() == 0) {
            throw args.error("needs atoms, and the box is empty. Create some.");
        }
        script.declared.put("run", "", args.line);
        script.wanted = span;
    }
}
