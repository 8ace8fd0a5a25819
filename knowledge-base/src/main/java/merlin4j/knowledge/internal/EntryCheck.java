package merlin4j.knowledge.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.RuleEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/** Decides whether an entry is well formed and well typed. */
final class EntryCheck {
    private EntryCheck() {}

    static void require(Entry entry, Vocabulary vocabulary) {
        if (entry instanceof FactEntry fact) {
            refuse(entry, vocabulary.checkChange(fact.fact(), Map.of()));
        } else if (entry instanceof ValueEntry value) {
            refuse(entry, vocabulary.check(value.fluent(), Map.of()));
            if (!Double.isFinite(value.value())) {
                throw refusal(entry, "a value must be a finite number");
            }
        } else if (entry instanceof NoteEntry note) {
            if (!Names.isName(note.key()) || !Names.fold(note.key()).equals(note.key())) {
                throw refusal(entry, "the key of a note is a name in lower case");
            }
        } else if (entry instanceof TypeEntry type) {
            names(entry, type.type().name(), List.of(type.type()));
        } else if (entry instanceof ObjectEntry object) {
            names(entry, object.object().name(), List.of(object.object()));
        } else if (entry instanceof PredicateEntry predicate) {
            signature(entry, predicate.predicate());
        } else if (entry instanceof FunctionEntry function) {
            signature(entry, function.function());
        } else {
            formula(entry, new Fragments(vocabulary));
        }
    }

    /** A formula is sound if the reader accepts its text, which also ensures that it can be stored and exported. */
    private static void formula(Entry entry, Fragments reader) {
        Excerpt text = new Source("entry", Schema.formula(entry).toString()).whole();
        try {
            if (entry instanceof ActionEntry) {
                reader.action(text);
            } else if (entry instanceof RuleEntry) {
                reader.derivation(text);
            } else if (entry instanceof GoalEntry) {
                reader.condition(text);
            } else {
                reader.metric(text);
            }
        } catch (InputException e) {
            Diagnostic first = e.diagnostics().get(0);
            throw refusal(entry, new Vocabulary.Misfit(-1, first.message(), first.suggestion()).toString());
        }
    }

    private static void signature(Entry entry, Signature signature) {
        names(entry, signature.name(), signature.parameters());
        for (TypedName parameter : signature.parameters()) {
            if (!parameter.name().startsWith("?")
                    || !Names.isName(parameter.name().substring(1))) {
                throw refusal(entry, "'" + parameter.name() + "' is not a variable");
            }
        }
    }

    private static void names(Entry entry, String name, List<TypedName> typed) {
        Stream.concat(Stream.of(name), typed.stream().flatMap(one -> one.types().stream()))
                .filter(word -> !Names.isName(word))
                .forEach(word -> {
                    throw refusal(entry, "'" + word + "' is not a name");
                });
    }

    private static void refuse(Entry entry, Optional<Vocabulary.Misfit> misfit) {
        if (misfit.isPresent()) {
            throw refusal(entry, misfit.get().toString());
        }
    }

    static KnowledgeException refusal(Entry entry, String reason) {
        String subject = entry instanceof ActionEntry action
                ? "the action '" + action.action().name() + "'"
                : entry.toString();
        return new KnowledgeException(KnowledgeException.Kind.INVALID, subject + ": " + reason);
    }
}
