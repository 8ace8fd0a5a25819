package merlin4j.pddl.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Exists;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Or;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression.Arithmetic;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.Strata;

/** Walks over conditions, expressions and effects. */
public final class Formulas {
    private Formulas() {}

    public static List<String> fold(List<String> names) {
        for (String name : names) {
            if (!Names.fold(name).equals(name)) {
                return List.copyOf(names.stream().map(Names::fold).toList());
            }
        }
        return List.copyOf(names);
    }

    /** A list's own hash collides all the time on names like {@code wp12 wp3}, which differ by small steps. */
    public static int hash(String head, List<String> arguments) {
        int hash = head.hashCode();
        for (int i = 0; i < arguments.size(); i++) {
            hash = Integer.rotateLeft(hash * 0x9E3779B1, 15) + arguments.get(i).hashCode();
        }
        return hash;
    }

    public static List<Condition> conjuncts(Condition condition) {
        if (condition instanceof And and) {
            List<Condition> flat = new ArrayList<>();
            and.parts().forEach(part -> flat.addAll(conjuncts(part)));
            return flat;
        }
        return List.of(condition);
    }

    /** The conditions directly inside this one. */
    public static List<Condition> parts(Condition condition) {
        if (condition instanceof Not not) {
            return List.of(not.negated());
        } else if (condition instanceof And and) {
            return and.parts();
        } else if (condition instanceof Or or) {
            return or.parts();
        } else if (condition instanceof Imply imply) {
            return List.of(imply.premise(), imply.conclusion());
        } else if (condition instanceof Exists exists) {
            return List.of(exists.body());
        }
        return condition instanceof Forall forall ? List.of(forall.body()) : List.of();
    }

    /** Whether part {@code index} of the condition stands under a negation. */
    public static boolean negates(Condition condition, int index) {
        return condition instanceof Not || (condition instanceof Imply && index == 0);
    }

    /** Whether the condition needs all of its parts, rather than one, to come out as {@code wanted}. */
    public static boolean needsAll(Condition condition, boolean wanted) {
        return condition instanceof Not || (condition instanceof And || condition instanceof Forall) == wanted;
    }

    public static List<TypedName> quantified(Condition condition) {
        if (condition instanceof Exists exists) {
            return exists.variables();
        }
        return condition instanceof Forall forall ? forall.variables() : List.of();
    }

    public static Condition mapParts(Condition condition, UnaryOperator<Condition> change) {
        List<Condition> parts = parts(condition).stream().map(change).toList();
        if (condition instanceof Not) {
            return new Not(parts.get(0));
        } else if (condition instanceof And) {
            return new And(parts);
        } else if (condition instanceof Or) {
            return new Or(parts);
        } else if (condition instanceof Imply) {
            return new Imply(parts.get(0), parts.get(1));
        } else if (condition instanceof Exists exists) {
            return new Exists(exists.variables(), parts.get(0));
        }
        return condition instanceof Forall forall ? new Forall(forall.variables(), parts.get(0)) : condition;
    }

    /** Whether an end effect depends on the state in which its step started. */
    public static boolean looksBack(Effect effect) {
        return effect instanceof WhenStarted
                || (effect instanceof ForEach each && each.effects().stream().anyMatch(Formulas::looksBack));
    }

    /** Every record of type {@code kind} at any depth inside {@code root}: a model record, or a list of them. */
    public static <T> List<T> find(Object root, Class<T> kind) {
        List<T> found = new ArrayList<>();
        collect(root, kind, found);
        return found;
    }

    private static <T> void collect(Object node, Class<T> kind, List<T> found) {
        if (kind.isInstance(node)) {
            found.add(kind.cast(node));
        }
        for (Object child : children(node)) {
            collect(child, kind, found);
        }
    }

    private static List<?> children(Object node) {
        if (node instanceof List<?> list) {
            return list;
        } else if (node instanceof Comparison comparison) {
            return List.of(comparison.left(), comparison.right());
        } else if (node instanceof Exists || node instanceof Forall) {
            return List.of(quantified((Condition) node), parts((Condition) node));
        } else if (node instanceof Condition condition) {
            return parts(condition);
        } else if (node instanceof Arithmetic sum) {
            return List.of(sum.left(), sum.right());
        } else if (node instanceof Effect effect) {
            return children(effect);
        } else if (node instanceof Action action) {
            return List.of(
                    action.parameters(),
                    action.duration(),
                    action.atStart(),
                    action.overAll(),
                    action.atEnd(),
                    action.startEffects(),
                    action.endEffects());
        } else if (node instanceof DurationBound bound) {
            return List.of(bound.limit());
        } else if (node instanceof Derivation rule) {
            return List.of(rule.head(), rule.body());
        } else if (node instanceof Metric metric) {
            return List.of(metric.expression());
        }
        return node instanceof Signature signature ? signature.parameters() : List.of();
    }

    private static List<?> children(Effect effect) {
        if (effect instanceof Add add) {
            return List.of(add.atom());
        } else if (effect instanceof Delete delete) {
            return List.of(delete.atom());
        } else if (effect instanceof Update update) {
            return List.of(update.fluent(), update.operand());
        } else if (effect instanceof When when) {
            return List.of(when.condition(), when.effects());
        } else if (effect instanceof WhenStarted when) {
            return List.of(when.condition(), when.effects());
        }
        return List.of(((ForEach) effect).variables(), ((ForEach) effect).effects());
    }

    /** The objects that {@code root} names. */
    public static Set<String> objects(Object root) {
        Set<String> terms = terms(root);
        terms.removeIf(term -> term.startsWith("?"));
        return terms;
    }

    /** The objects and variables that {@code root} names. */
    public static Set<String> terms(Object root) {
        Set<String> terms = new LinkedHashSet<>();
        find(root, Atom.class).forEach(atom -> terms.addAll(atom.arguments()));
        find(root, Fluent.class).forEach(fluent -> terms.addAll(fluent.arguments()));
        find(root, Same.class).forEach(same -> terms.addAll(List.of(same.left(), same.right())));
        return terms;
    }

    /** Whether a rule rests on a cycle through a negation, which has no meaning. */
    public static boolean isParadoxical(Collection<Derivation> rules) {
        return new Strata(rules).paradox().isPresent();
    }

    /** Whether the fact has the pattern's predicate, and its objects wherever the pattern has no variable. */
    public static boolean matches(Atom pattern, Atom fact) {
        return pattern.predicate().equals(fact.predicate())
                && pattern.arguments().size() == fact.arguments().size()
                && IntStream.range(0, fact.arguments().size())
                        .allMatch(i -> pattern.arguments().get(i).startsWith("?")
                                || pattern.arguments()
                                        .get(i)
                                        .equals(fact.arguments().get(i)));
    }
}
