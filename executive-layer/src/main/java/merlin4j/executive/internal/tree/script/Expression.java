package merlin4j.executive.internal.tree.script;

import java.util.List;

/** A parsed part of a script. Operators are kept as they are written. */
sealed interface Expression {
    record Literal(Value value) implements Expression {}

    record Entry(String key) implements Expression {}

    record Question(Script.Question question) implements Expression {}

    record Unary(String operator, Expression operand) implements Expression {}

    record Binary(String operator, Expression left, Expression right) implements Expression {}

    /** A chain such as {@code 1 < a <= 3}, with one operand more than it has operators. */
    record Comparison(List<String> operators, List<Expression> operands) implements Expression {}

    record Choice(Expression condition, Expression then, Expression otherwise) implements Expression {}

    record Assignment(String operator, String key, Expression value) implements Expression {}
}
