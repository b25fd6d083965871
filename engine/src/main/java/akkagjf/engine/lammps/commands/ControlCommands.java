package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.formula.Term;
import akkagjf.engine.core.formula.TermParser;
import akkagjf.engine.lammps.expr.Evaluator;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The commands that decide which command comes next, and those that talk. */
final class ControlCommands {
    private static final Slot<Boolean> SKIPPING = Slot.flag("skipping a jump").lasting();
    private static final Set<String> TEXT_TESTS = Set.of("==", "!=");
    private static final Keywords PRINT = new Keywords("file WORD, append WORD, screen FLAG, universe FLAG");

    private ControlCommands() {}

    static void branch(Script script, Args args) {
        Predicate<String> ends = word -> word.matches("elif|else");
        boolean holds = holds(script, args);
        args.choice("then");
        List<String> commands = args.until(ends);
        while (!holds && args.has()) {
            holds = args.word().equals("else") || holds(script, args);
            commands = args.until(ends);
        }
        // The later branches are commands and conditions that are never come to.
        args.rest();
        if (holds) {
            script.program.insert(args.line.place(), commands);
        }
    }

    static void next(Script script, Args args) {
        for (String name : args.some()) {
            if (!script.variables.advance(name, args.line.place())) {
                script.memory.set(SKIPPING, true);
            }
        }
    }

    /** The first after a variable has run out is passed over. */
    static void jump(Script script, Args args) {
        String file = args.word();
        String label = args.has() ? args.word() : "";
        if (!script.memory.remove(SKIPPING)) {
            script.program.jump(file, label, args.line.place());
        }
    }

    static void print(Script script, Args args) {
        String text = script.variables.substituted(args.word(), SystemView.between(script, args.line.place()), false);
        args.expect(PRINT).end();
        for (List<String> given : args.given()) {
            if (given.getFirst().matches("file|append")) {
                String target = script.folders.target(given.get(1), args.line.place());
                script.folders.open(target, given.getFirst().equals("append"));
                script.folders.print(given.get(1), target, text + "\n");
            }
        }
        if (args.flag("screen", true)) {
            script.log.say(text);
        }
    }

    static void log(Script script, Args args) {
        String name = args.word();
        String target = name.equals("none") ? name : script.folders.target(name, args.line.place());
        boolean append = args.take("append");
        if (!name.equals("none")) {
            script.folders.open(target, append);
        }
        script.declared.set(args.line.with(List.of("log", target)));
    }

    static void quit(Script script, Args args) {
        if (args.has() && args.number() != 0 && !(script.folders.isDryRun() && script.isSteered())) {
            throw args.error(
                    "ends the script with an error status. See what it has printed, and the condition that leads here.");
        }
        script.program.quit();
    }

    static void clear(Script script, Args args) {
        args.end();
        script.declared.forget(kind -> !kind.matches("variable|log|echo|steering"));
        script.memory.clear();
        script.groups.names().clear();
        script.atoms = null;
    }

    private static boolean holds(Script script, Args args) {
        String condition =
                script.variables.substituted(args.word(), SystemView.between(script, args.line.place()), true);
        return !isFalse(
                args, value(args, TermParser.parse(condition, args.line.place(), TermParser.Syntax.CONDITION), 0));
    }

    /** A number, or a word. */
    private static Object value(Args args, Term term, int depth) {
        if (depth > 1000) {
            throw args.error("has too long a condition. Shorten it.");
        }
        return switch (term) {
            case Term.Literal(double number) -> number;
            case Term.Name(String name, List<Term> _) -> name;
            case Term.Unary(String operator, Term operand) ->
                operator.equals("-")
                        ? -number(args, value(args, operand, depth + 1))
                        : isFalse(args, value(args, operand, depth + 1)) ? 1.0 : 0.0;
            case Term.Binary(String operator, Term left, Term right) -> {
                Object a = value(args, left, depth + 1);
                Object b = value(args, right, depth + 1);
                yield TEXT_TESTS.contains(operator) && (a instanceof String || b instanceof String)
                        ? a.equals(b) == operator.equals("==") ? 1.0 : 0.0
                        : Evaluator.operator(operator).applyAsDouble(number(args, a), number(args, b));
            }
            case Term.Call(String function, List<String> _) -> throw args.unknown(function);
        };
    }

    private static boolean isFalse(Args args, Object value) {
        return number(args, value) == 0;
    }

    private static double number(Args args, Object value) {
        // The stand-ins of a dry run may be no numbers.
        return value instanceof Double number
                ? number
                : value.toString().matches("nan|inf") ? 0 : args.number(value.toString());
    }
}
