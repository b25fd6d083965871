package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.formula.Term;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns a variable of the style atom into the formula of a field. What is the same for all atoms becomes a parameter, and may ramp. */
public final class FieldFormula {
    private static final Map<String, String> FUNCTIONS = Map.of(
            "sqrt", "sqrt", "exp", "exp", "ln", "log", "abs", "abs", "sin", "sin", "cos", "cos", "tan", "tan", "atan",
            "atan");
    private static final int MOST_TERMS = 20_000;

    public final Map<String, Object> parameters = new TreeMap<>();

    private final StageBuilder builder;
    private final Args args;
    private int terms;

    public FieldFormula(StageBuilder builder, Args args) {
        this.builder = builder;
        this.args = args;
    }

    public boolean isOfAtoms(String word) {
        return word.startsWith("v_")
                && builder.script
                        .variables
                        .line(word.substring(2), args.line.place())
                        .word(2)
                        .equals("atom");
    }

    /** That of a number, or of a variable. */
    public String of(String word) {
        return of(builder.script.variables.term(word, args.line.place()), 0);
    }

    /** 1 inside a region, and 0 outside. */
    public String mask(String region) {
        Region zone = Region.named(
                builder.script, region, args.line.place(), variable -> builder.variable(args.line, variable), 0);
        if (!zone.open().isEmpty()) {
            return "1";
        } else if (!zone.style().matches("block|sphere|cylinder")) {
            throw args.unsupported("a region of the style " + zone.style(), "Use a block, a sphere or a cylinder.");
        }
        StringJoiner product = new StringJoiner(" * ", zone.inside() ? "(" : "(1 - ", ")");
        StringJoiner square =
                new StringJoiner(" - ", "step(" + parameter(zone.radii()[0]) + "^2 - ", ")").setEmptyValue("1");
        for (int axis = 0; axis < builder.script.dimension(); axis++) {
            String above = "(" + Args.AXES.get(axis) + " - " + parameter(zone.low()[axis]) + ")";
            if (zone.style().equals("block") || axis == zone.axis()) {
                product.add("step" + above)
                        .add("step(" + parameter(zone.high()[axis]) + " - " + Args.AXES.get(axis) + ")");
            } else {
                square.add(above + "^2");
            }
        }
        return product.add(square.toString()).toString();
    }

    private String of(Term term, int depth) {
        if (!varies(term, depth)) {
            return parameter(builder.course(
                    args.line, "a part of the force", view -> view.evaluator.evaluate(term, false)[0]));
        }
        return switch (term) {
            case Term.Name(String name, List<Term> indices)
            when indices.isEmpty() && name.startsWith("v_") -> of(definition(name), depth + 1);
            case Term.Name(String name, List<Term> indices)
            when indices.isEmpty() && name.matches("v?[xyz]") ->
                Args.AXES.indexOf(name.replace("v", "")) < builder.script.dimension() ? name : "0";
            case Term.Name(String name, List<Term> indices)
            when indices.isEmpty() && name.matches("mass|q|type|mol") -> common(name);
            case Term.Unary(String operator, Term operand) ->
                (operator.equals("-") ? "(-" : "step(-abs(")
                        + of(operand, depth + 1)
                        + (operator.equals("-") ? ")" : "))");
            case Term.Binary(String operator, Term left, Term right) ->
                combined(operator, of(left, depth + 1), of(right, depth + 1));
            case Term.Call(String function, List<String> words)
            when FUNCTIONS.containsKey(function) && words.size() == 1 ->
                FUNCTIONS.get(function) + "("
                        + of(builder.script.variables.term(words.getFirst(), args.line.place()), depth + 1) + ")";
            case Term.Call(String function, List<String> words) when function.equals("rmask") -> mask(words.getFirst());
            default -> throw refused();
        };
    }

    private String combined(String operator, String a, String b) {
        return switch (operator) {
            case "+", "-", "*", "/", "^" -> "(" + a + " " + operator + " " + b + ")";
            // The step is 1 at zero.
            case ">=" -> "step(" + a + " - " + b + ")";
            case "<=" -> "step(" + b + " - " + a + ")";
            case ">" -> "(1 - step(" + b + " - " + a + "))";
            case "<" -> "(1 - step(" + a + " - " + b + "))";
            case "==" -> "step(-abs(" + a + " - " + b + "))";
            case "!=" -> "(1 - step(-abs(" + a + " - " + b + ")))";
            case "&&" -> "(1 - step(-abs(" + a + " * " + b + ")))";
            case "||" -> "(1 - step(-abs(" + a + ") - abs(" + b + ")))";
            default -> throw refused();
        };
    }

    private boolean varies(Term term, int depth) {
        if (++terms > MOST_TERMS || depth > 100) {
            throw args.error("has too long a formula. Does a variable refer to itself?");
        }
        return switch (term) {
            case Term.Literal _ -> false;
            case Term.Name(String name, List<Term> indices) ->
                indices.isEmpty()
                        && (isOfAtoms(name)
                                ? varies(definition(name), depth + 1)
                                : name.matches("[vf]?[xyz]|mass|q|type|mol|id|c_.*"));
            case Term.Unary(String _, Term operand) -> varies(operand, depth + 1);
            case Term.Binary(String _, Term left, Term right) -> varies(left, depth + 1) || varies(right, depth + 1);
            case Term.Call(String function, List<String> words) ->
                function.endsWith("mask")
                        || (function.matches("sqrt|exp|ln|log|abs|a?(sin|cos|tan2?)|ceil|floor|round|sign|ternary")
                                && words.stream()
                                        .anyMatch(word -> varies(
                                                builder.script.variables.term(word, args.line.place()), depth + 1)));
        };
    }

    private Term definition(String reference) {
        return builder.script
                .variables
                .formula(builder.script.variables.line(reference.substring(2), args.line.place()))
                .orElseThrow();
    }

    /** An attribute that the whole group shares. */
    private String common(String attribute) {
        SystemView view = SystemView.between(builder.script, args.line.place());
        double[] all = view.evaluator.ofAtoms(attribute);
        double[] values = Arrays.stream(view.members(args.line.word(2)))
                .mapToDouble(slot -> all[slot])
                .distinct()
                .toArray();
        if (values.length > 1) {
            throw args.unsupported(
                    "a force that depends on " + attribute + ", which differs within the group",
                    "Give each type a fix of its own.");
        }
        return parameter(Arrays.copyOf(values, 1));
    }

    private String parameter(double[] values) {
        if (values.length == 1) {
            return values[0] < 0 ? "(" + values[0] + ")" : Double.toString(values[0] + 0.0);
        }
        parameters.put("p" + parameters.size(), builder.key(args.line, values));
        return "p" + (parameters.size() - 1);
    }

    private UnsupportedException refused() {
        return args.unsupported(
                "this formula",
                "A force can be a formula of x, y, z, vx, vy, vz and the step, with arithmetic, comparisons, "
                        + String.join(", ", new TreeSet<>(FUNCTIONS.keySet())) + " and rmask.");
    }
}
