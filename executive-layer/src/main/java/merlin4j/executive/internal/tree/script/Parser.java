package merlin4j.executive.internal.tree.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import merlin4j.input.spi.Excerpt;

/** Reads one script, by recursive descent. */
final class Parser {
    private static final int MAX_DEPTH = 50;
    private static final Set<String> ASSIGNMENTS = Set.of(":=", "=", "+=", "-=", "*=", "/=");
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");
    private static final Set<String> PREFIXES = Set.of("-", "!", "~");
    private static final Set<String> FUNCTIONS = Set.of("holds", "count", "value");
    private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}+");

    /** From the loosest to the tightest. Unlike C's, the bitwise operators bind tighter than comparisons. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("||"),
            Set.of("&&"),
            COMPARISONS,
            Set.of("|", "^"),
            Set.of("&"),
            Set.of("+", "-", ".."),
            Set.of("*", "/"));

    private final Excerpt source;
    private final List<Token> tokens;
    private final List<Script.Mention> mentions = new ArrayList<>();
    private final List<Script.Question> questions = new ArrayList<>();
    private int next;
    private int depth;

    Parser(Excerpt source) {
        this.source = source;
        tokens = Token.in(source);
    }

    Script script() {
        List<Expression> statements = new ArrayList<>();
        do {
            statements.add(expression());
            while (peek(0).is(";")) {
                next++;
            }
        } while (peek(0).kind() != Token.Kind.END);
        return new Script(source, statements, mentions, questions);
    }

    private Token peek(int ahead) {
        return tokens.get(Math.min(next + ahead, tokens.size() - 1));
    }

    private Token take() {
        Token token = peek(0);
        next++;
        return token;
    }

    private void expect(String sign) {
        Token token = take();
        if (!token.is(sign)) {
            throw source.at(token.offset()).error("expected '" + sign + "', found " + token.described());
        }
    }

    private Expression nested(Supplier<Expression> part) {
        if (++depth > MAX_DEPTH) {
            throw source.at(peek(0).offset()).error("the script nests deeper than the limit of " + MAX_DEPTH);
        }
        Expression parsed = part.get();
        depth--;
        return parsed;
    }

    private Expression expression() {
        if (isEntry(peek(0)) && ASSIGNMENTS.contains(peek(1).text())) {
            Token entry = take();
            String operator = take().text();
            mentions.add(new Script.Mention(entry.text(), operator.equals(":="), source.at(entry.offset())));
            return new Expression.Assignment(operator, entry.text(), nested(this::expression));
        }
        Expression value = choice();
        if (ASSIGNMENTS.contains(peek(0).text())) {
            throw source.at(peek(0).offset())
                    .error(
                            "only an entry can stand before '" + peek(0).text() + "'",
                            peek(0).is("=") ? "To compare, write '=='." : "");
        }
        return value;
    }

    private Expression choice() {
        Expression condition = level(0);
        if (!peek(0).is("?")) {
            return condition;
        }
        next++;
        Expression then = nested(this::expression);
        expect(":");
        return new Expression.Choice(condition, then, nested(this::choice));
    }

    private Expression level(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        List<String> operators = new ArrayList<>();
        List<Expression> operands = new ArrayList<>(List.of(level(level + 1)));
        while (LEVELS.get(level).contains(peek(0).text())) {
            operators.add(take().text());
            operands.add(level(level + 1));
        }
        if (!operators.isEmpty() && COMPARISONS.contains(operators.get(0))) {
            return new Expression.Comparison(List.copyOf(operators), List.copyOf(operands));
        }
        Expression left = operands.get(0);
        for (int i = 0; i < operators.size(); i++) {
            left = new Expression.Binary(operators.get(i), left, operands.get(i + 1));
        }
        return left;
    }

    private static boolean isEntry(Token token) {
        return token.kind() == Token.Kind.NAME && !token.is("true") && !token.is("false");
    }

    private Expression operand() {
        Token token = take();
        if (PREFIXES.contains(token.text())) {
            return new Expression.Unary(token.text(), nested(this::operand));
        } else if (token.is("(")) {
            Expression inner = nested(this::expression);
            expect(")");
            return inner;
        } else if (isEntry(token)
                && peek(0).is("(")
                && peek(0).offset() == token.offset() + token.text().length()) {
            return question(token);
        } else if (isEntry(token)) {
            mentions.add(new Script.Mention(token.text(), false, source.at(token.offset())));
            return new Expression.Entry(token.text());
        }
        return new Expression.Literal(
                switch (token.kind()) {
                    case NUMBER -> number(token);
                    case STRING -> Value.string(token.unquoted());
                    case NAME -> Value.of(token.is("true"));
                    case SIGN, END ->
                        throw source.at(token.offset()).error("expected a value, found " + token.described());
                });
    }

    private Value number(Token token) {
        double number = HEXADECIMAL.matcher(token.text()).matches()
                ? new BigInteger(token.text().substring(2), 16).doubleValue()
                : DECIMAL.matcher(token.text()).matches() ? Double.parseDouble(token.text()) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw source.at(token.offset()).error(token.described() + " is not a number");
        }
        return Value.of(number);
    }

    /** Only a literal is asked, so that it can be checked at load, and so that no value can become a formula. */
    private Expression question(Token function) {
        if (!FUNCTIONS.contains(function.text())) {
            throw source.at(function.offset()).unknown("function", function.text(), FUNCTIONS);
        }
        expect("(");
        Token pddl = take();
        if (pddl.kind() != Token.Kind.STRING || !peek(0).is(")")) {
            throw source.at(pddl.offset())
                    .error(
                            function.text() + " takes one string of PDDL",
                            "Put an entry inside it, as in holds('(visited {room})').");
        }
        next++;
        Script.Question question = new Script.Question(
                Script.Asking.valueOf(function.text().toUpperCase(Locale.ROOT)),
                pddl.unquoted(),
                source.at(pddl.offset() + 1));
        questions.add(question);
        return new Expression.Question(question);
    }
}
