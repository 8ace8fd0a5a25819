package merlin4j.pddl.spi;

import java.util.List;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Metric;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.read.FragmentParser;

/** Reads pieces of PDDL that stand outside a domain or a problem. Each method throws an {@link InputException}. */
public record Fragments(Vocabulary vocabulary, List<TypedName> freeVariables) {
    public Fragments(Vocabulary vocabulary) {
        this(vocabulary, List.of());
    }

    /** One section of a domain or a problem, or one fact: its first word, and the records that it holds. */
    public record Section(String keyword, List<?> contents) {}

    public Condition condition(Excerpt text) {
        return parser().condition(text);
    }

    /** An {@link Add} for a fact, a {@link Delete} for its negation, an {@link Update} for {@code (= (f) 1)}. */
    public Effect fact(Excerpt text) {
        return parser().fact(text);
    }

    public Action action(Excerpt text) {
        return parser().action(text);
    }

    public Derivation derivation(Excerpt text) {
        return parser().derivation(text);
    }

    public Metric metric(Excerpt text) {
        return parser().metric(text);
    }

    public Section section(Excerpt text) {
        return parser().section(text);
    }

    private FragmentParser parser() {
        return new FragmentParser(vocabulary, freeVariables);
    }
}
