package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.formula.Term;
import akkagjf.engine.core.formula.TermParser;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Lexer;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A script's variables, and the commands that define and advance them. */
public final class Variables {
    private static final Printf IMMEDIATE = Printf.of("%.20g");
    private static final Set<String> FORMULAS = Set.of("equal", "atom", "vector", "internal");
    private static final Set<String> LISTS = Set.of("index", "loop", "world", "universe", "uloop", "file");
    private static final List<String> STYLES = Stream.of(FORMULAS, LISTS, Set.of("string", "format", "delete"))
            .flatMap(Set::stream)
            .toList();
    private static final int MOST_TERMS = 10_000;

    private final Script script;
    private final Map<String, Term> terms = new HashMap<>();
    private final Map<String, List<String>> fileValues = new HashMap<>();

    /** The values of each {@code world} variable that has been defined. */
    public final SequencedMap<String, List<String>> worlds = new LinkedHashMap<>();

    public Variables(Script script) {
        this.script = script;
    }

    public void define(Args args) {
        String name = args.word();
        String style = args.word();
        if (!name.matches("\\w+")) {
            throw args.error("needs a name of letters, digits and _ in place of " + Words.quoted(name) + ".");
        }
        Optional<Line> old = script.declared.get("variable", name);
        Vocabulary.note(args.line, STYLES, style);
        if (style.equals("delete")) {
            delete(name);
            return;
        } else if (style.matches("python|getenv|atomfile|timer")) {
            throw args.unsupported(
                    "the style " + style, "Give the value with --var NAME=VALUE, or in a variable of the style file.");
        } else if (!STYLES.contains(style)) {
            throw args.unknown(style);
        } else if (old.isPresent()
                && !LISTS.contains(style)
                && !old.get().word(2).equals(style)) {
            throw args.error("cannot give " + name + " the style " + style + ", as it has the style "
                    + old.get().word(2) + " from " + old.get().place()
                    + ". Delete it first, or use the style index for a value that --var may set.");
        }
        if (style.matches("universe|uloop") && script.options.world() > 0) {
            throw args.unsupported(
                    "the style " + style + " beside world variables",
                    "Use an index variable, and vary it with gjf sweep --vary.");
        }
        Line line = read(args, name, style);
        if (old.isEmpty() || !LISTS.contains(style)) {
            if (LISTS.contains(style) && length(line) < 1) {
                throw args.error("has no values. Give " + name + " some.");
            }
            script.declared.put("variable", name, style.equals("world") ? ofThisWorld(args, name) : line);
        }
    }

    /** A script that runs by itself is the first world. */
    private Line ofThisWorld(Args args, String name) {
        List<String> values = new Args(args.line, 3).rest();
        int world = script.options.world();
        if (world > 0
                && !worlds.isEmpty()
                && values.size() != worlds.firstEntry().getValue().size()) {
            throw args.error("has " + values.size() + " values for " + name + ", and "
                    + worlds.firstEntry().getKey() + " has "
                    + worlds.firstEntry().getValue().size() + ". Give each world variable a value for every world.");
        } else if (world > values.size()) {
            throw args.error(
                    "has no value for the world " + world + ". Give each world variable a value for every world.");
        }
        worlds.put(name, values);
        return world == 0 ? args.line : args.line.with(List.of("variable", name, "world", values.get(world - 1)));
    }

    /** Takes a variable's values, and returns the line that is to be kept. */
    private Line read(Args args, String name, String style) {
        Line line = args.line;
        switch (style) {
            case "index", "world", "universe" -> args.rest();
            case "loop", "uloop" -> {
                ends(args);
                args.take("pad");
            }
            case "string" ->
                line = line.with(List.of(
                        "variable",
                        name,
                        style,
                        substituted(args.word(), SystemView.between(script, line.place()), true)));
            case "format" -> {
                args.word();
                Printf.of(args, args.word());
            }
            default -> args.word();
        }
        if (args.has() && !LISTS.contains(style)) {
            throw args.error("takes one word as the value of " + name + ". Put it in quotes, or take the spaces out.");
        }
        return line;
    }

    /** Moves a list on to its next value. One that has run out is deleted, and false is returned. */
    public boolean advance(String name, String place) {
        Line line = line(name, place);
        if (!LISTS.contains(line.word(2))) {
            throw new BadInputException(place + ": the variable " + name + " has the style " + line.word(2)
                    + ", and so no next value. Make it an index or a loop.");
        } else if (script.memory.next(position(name)) + 1 < length(line)) {
            return true;
        }
        delete(name);
        return false;
    }

    public Line line(String name, String place) {
        return script.declared
                .get("variable", name)
                .orElseThrow(() -> new BadInputException(place + ": the variable " + Words.quoted(name)
                        + " is not defined. Define it before, or give it with --var " + name.replaceAll("\\W", "")
                        + "=VALUE."));
    }

    /** The tree of a variable, unless its value is text. */
    Optional<Term> formula(Line variable) {
        return FORMULAS.contains(variable.word(2))
                ? Optional.of(term(variable.word(3), variable.place()))
                : Optional.empty();
    }

    Term term(String formula, String place) {
        if (terms.size() == MOST_TERMS) {
            terms.clear();
        }
        return terms.computeIfAbsent(formula, _ -> TermParser.parse(formula, place, TermParser.Syntax.SCRIPT));
    }

    String text(String name, SystemView view) {
        Line line = line(name, view.place);
        int done = script.memory.get(position(name)).intValue();
        return switch (line.word(2)) {
            case "string" -> line.word(3);
            case "index", "world", "universe" -> line.word(3 + done);
            case "file" -> values(line).get(Math.min(done, values(line).size() - 1));
            case "loop", "uloop" -> {
                long[] ends = ends(new Args(line, 3));
                String number = Long.toString(ends[0] + done);
                yield line.words().getLast().equals("pad")
                        ? StringUtils.leftPad(number, Long.toString(ends[1]).length(), '0')
                        : number;
            }
            case "format" ->
                Printf.of(new Args(line, 1), line.word(4)).format(view.evaluator.scalar("v_" + line.word(3)));
            default -> Printf.VARIABLE.format(view.evaluator.scalar("v_" + name));
        };
    }

    /** A text with its substitutions made. One that steers is part of a command, and not just printed. */
    public String substituted(String text, SystemView view, boolean steers) {
        String result = Lexer.substituted(view.place, text, asked -> {
            if (!asked.startsWith("(") || !asked.endsWith(")")) {
                return text(asked, view);
            }
            String inner = asked.substring(1, asked.length() - 1);
            int colon = inner.lastIndexOf(":%");
            Printf format = colon < 0
                    ? IMMEDIATE
                    : Printf.parse(inner.substring(colon + 1))
                            .orElseThrow(() ->
                                    view.error("the format in " + Words.quoted("$" + asked) + " must be like %.3f."));
            return format.format(view.evaluator.scalar(colon < 0 ? inner : inner.substring(0, colon)));
        });
        if (steers) {
            script.steer(view);
        }
        return result;
    }

    private void delete(String name) {
        script.declared.remove("variable", name);
        script.memory.remove(position(name));
    }

    private long length(Line list) {
        return switch (list.word(2)) {
            case "file" -> values(list).size();
            case "loop", "uloop" -> {
                long[] ends = ends(new Args(list, 3));
                yield ends[1] - ends[0] + 1;
            }
            default -> list.words().size() - 3;
        };
    }

    private List<String> values(Line file) {
        return fileValues.computeIfAbsent(
                script.program.text(file.word(3), file.place()),
                text -> text.lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .toList());
    }

    private static long[] ends(Args args) {
        long first = args.whole(args.word(), 0, Integer.MAX_VALUE);
        return args.hasNumber()
                ? new long[] {first, args.whole(args.word(), 0, Integer.MAX_VALUE)}
                : new long[] {1, first};
    }

    private static Slot<Long> position(String name) {
        return Slot.whole("position of").lasting().at(name);
    }
}
