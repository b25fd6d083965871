package akkagjf.engine.core.formula;

import java.util.List;

/** A formula, as a tree. */
public sealed interface Term {
    record Literal(double value) implements Term {}

    /** A keyword, or a reference such as {@code c_ID[2]}. */
    record Name(String name, List<Term> indices) implements Term {}

    /** The arguments stay text, since some name a group, a region or an axis. */
    record Call(String function, List<String> arguments) implements Term {}

    /** The operator is − or !. */
    record Unary(String operator, Term operand) implements Term {}

    record Binary(String operator, Term left, Term right) implements Term {}
}
