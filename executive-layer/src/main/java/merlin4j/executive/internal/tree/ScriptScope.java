package merlin4j.executive.internal.tree;

import java.util.Optional;
import merlin4j.executive.internal.tree.script.Script;
import merlin4j.executive.internal.tree.script.Value;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.Template;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Bindings;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** What a node's scripts reach: its blackboard, and the knowledge to read. */
record ScriptScope(TreeBlackboard memory, BodyContext context) implements Script.Scope {
    /** The question as a pattern in a step's words. A term is put in a comparison, which the same reader can check. */
    static String patternOf(Script.Question question) {
        String pddl = Entries.asTemplate(question.pddl());
        return question.asking() == Script.Asking.VALUE ? "(< " + pddl + " 0)" : pddl;
    }

    @Override
    public Optional<Value> get(String key) {
        return memory.value(key);
    }

    @Override
    public void set(String key, Value value) {
        memory.setValue(key, value);
    }

    @Override
    public Value answer(Script.Question question) {
        Snapshot known = context.components().known();
        Query query;
        try {
            query = new Template(patternOf(question))
                    .asPddl(
                            context.with(memory.argumentsOf(question.pddl())),
                            (fragments, text) -> Query.read(text, fragments.vocabulary()));
        } catch (AbortException refused) {
            throw unanswered(question, Entries.inUsersWords(String.valueOf(refused.getMessage())));
        }
        if (question.asking() != Script.Asking.VALUE) {
            int answers = query.answers(known).size();
            return question.asking() == Script.Asking.COUNT ? Value.of(answers) : Value.of(answers > 0);
        }
        double value = query.variables().isEmpty() && query.condition() instanceof Condition.Comparison comparison
                ? known.situation().value(comparison.left(), Bindings.NONE)
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw unanswered(question, question.pddl() + " has no value");
        }
        return Value.of(value);
    }

    private static AbortException unanswered(Script.Question question, String why) {
        return new AbortException(
                Cause.CONDITION_UNMET, "in the script at " + question.place().label() + ", " + why);
    }
}
