package merlin4j.executive.internal.tree.script;

import java.util.List;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Position;
import merlin4j.reactive.AbortException;

/** A script in BehaviorTree.CPP's language. It has no loops and reaches nothing but its {@link Scope}, so it always ends. */
public final class Script {
    /** What a script can read and write. */
    public interface Scope {
        Optional<Value> get(String key);

        void set(String key, Value value);

        Value answer(Question question);
    }

    /** What a script can ask of the knowledge, by the name of the function. */
    public enum Asking {
        HOLDS,
        COUNT,
        VALUE
    }

    /** {@code pddl} is a condition, a pattern or a numeric term. */
    public record Question(Asking asking, String pddl, Position place) {}

    /** A place where the script names an entry. Only {@code :=} creates one. */
    public record Mention(String key, boolean creates, Position place) {}

    private final Excerpt source;
    private final List<Expression> statements;
    private final List<Mention> mentions;
    private final List<Question> questions;

    Script(Excerpt source, List<Expression> statements, List<Mention> mentions, List<Question> questions) {
        this.source = source;
        this.statements = List.copyOf(statements);
        this.mentions = List.copyOf(mentions);
        this.questions = List.copyOf(questions);
    }

    /** Throws an {@link InputException} at the first mistake. */
    public static Script parse(Excerpt source) {
        return new Parser(source).script();
    }

    public List<Mention> mentions() {
        return mentions;
    }

    public List<Question> questions() {
        return questions;
    }

    /** Gives the value of the last statement, or throws an {@link AbortException} that says what could not be done. */
    public Value run(Scope scope) {
        return new Interpreter(source, scope).run(statements);
    }

    /** Runs it as a condition. */
    public boolean holds(Scope scope) {
        Interpreter interpreter = new Interpreter(source, scope);
        return interpreter.truth(interpreter.run(statements));
    }

    @Override
    public String toString() {
        return source.text().strip();
    }
}
