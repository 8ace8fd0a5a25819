package merlin4j.bridge.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Effect;

/** What a KANT client has said that PDDL does not keep: the letter case of names, and which effects are {@code over all}. */
public record KantNotes(KnowledgeBase knowledge) {
    private static String key(String kind, String name) {
        return "kant-" + kind + "-" + Ledger.keyPart(Names.fold(name));
    }

    /** Nothing for a name in lower case that had no note. */
    public Stream<Change> spell(String kind, String name) {
        return note(kind, name, name.equals(Names.fold(name)) ? "" : name);
    }

    /** As it was last saved. */
    public String spelling(String kind, String name) {
        return Snapshot.of(knowledge).note(key(kind, name)).orElse(name);
    }

    public List<String> objects(List<String> names) {
        return names.stream().map(name -> spelling("object", name)).toList();
    }

    public Stream<Change> noteLasting(String action, List<Effect> effects) {
        return note("lasting", action, effects.stream().map(Effect::toString).collect(Collectors.joining("\n")));
    }

    public boolean isLasting(String action, Effect effect) {
        return Snapshot.of(knowledge).note(key("lasting", action)).stream()
                .flatMap(String::lines)
                .anyMatch(effect.toString()::equals);
    }

    private Stream<Change> note(String kind, String name, String text) {
        return Snapshot.of(knowledge).note(key(kind, name)).orElse("").equals(text)
                ? Stream.empty()
                : Stream.of(new Change(!text.isEmpty(), new Entry.NoteEntry(key(kind, name), text)));
    }

    /** What takes an effect back. */
    public static Effect opposite(Effect effect) {
        return effect instanceof Effect.Add add
                ? new Effect.Delete(add.atom())
                : effect instanceof Effect.Delete delete ? new Effect.Add(delete.atom()) : effect;
    }
}
