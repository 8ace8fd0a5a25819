package merlin4j.pddl.spi;

import java.util.List;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Expression.Arithmetic;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import org.jspecify.annotations.Nullable;

/** The objects that variables stand for, and the time that {@code ?duration} or {@code total-time} stands for. */
public record Bindings(
        String variable, String object, @Nullable Bindings rest, double duration) {
    public static final Bindings NONE = lasting(Double.NaN);

    public static Bindings lasting(double duration) {
        return new Bindings("", "", null, duration);
    }

    public static Bindings of(List<TypedName> parameters, List<String> arguments, double duration) {
        Bindings bindings = lasting(duration);
        for (int i = 0; i < parameters.size(); i++) {
            bindings = bindings.with(parameters.get(i).name(), arguments.get(i));
        }
        return bindings;
    }

    public Bindings with(String name, String value) {
        return new Bindings(name, value, this, duration);
    }

    /** Inside a quantifier, its variables stand for themselves. */
    Bindings hiding(List<TypedName> variables) {
        Bindings inner = this;
        for (TypedName hidden : variables) {
            inner = inner.with(hidden.name(), hidden.name());
        }
        return inner;
    }

    public String resolve(String term) {
        if (term.startsWith("?")) {
            for (Bindings link = this; link != null; link = link.rest) {
                if (link.variable.equals(term)) {
                    return link.object;
                }
            }
        }
        return term;
    }

    private List<String> resolve(List<String> terms) {
        String[] objects = new String[terms.size()];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = resolve(terms.get(i));
        }
        return List.of(objects);
    }

    public Atom apply(Atom atom) {
        return rest == null ? atom : new Atom(atom.predicate(), resolve(atom.arguments()));
    }

    public Fluent apply(Fluent fluent) {
        return rest == null ? fluent : new Fluent(fluent.function(), resolve(fluent.arguments()));
    }

    public Expression apply(Expression expression) {
        if (expression instanceof Arithmetic sum) {
            return new Arithmetic(sum.operation(), apply(sum.left()), apply(sum.right()));
        }
        return expression instanceof Fluent fluent ? apply(fluent) : expression;
    }

    public Condition apply(Condition condition) {
        if (condition instanceof Atom atom) {
            return apply(atom);
        } else if (condition instanceof Same same) {
            return new Same(resolve(same.left()), resolve(same.right()));
        } else if (condition instanceof Comparison comparison) {
            return new Comparison(comparison.relation(), apply(comparison.left()), apply(comparison.right()));
        }
        return Formulas.mapParts(condition, hiding(Formulas.quantified(condition))::apply);
    }
}
