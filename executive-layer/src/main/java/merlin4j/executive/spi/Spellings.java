package merlin4j.executive.spi;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;

/** How the objects that a mission file declares were written there, by their names. Those that come later have a note each. */
public record Spellings(Map<String, String> written) {
    public static final Key<Spellings> KEY = new Key<>("the spellings", Spellings.class);
    private static final String NOTE = "spelling-";
    /** A longer name in capitals is a habit of PDDL files, which a synthesiser would spell out. */
    private static final int LONGEST_ACRONYM = 3;

    /** The words of a text that have capitals, by their names; the first of each counts. */
    public static Map<String, String> in(String text) {
        Map<String, String> words = new HashMap<>();
        Pattern.compile("[\\s()]+")
                .splitAsStream(text)
                .filter(Names::isName)
                .forEach(word -> words.putIfAbsent(Names.fold(word), word));
        words.entrySet().removeIf(word -> word.getKey().equals(word.getValue()));
        return words;
    }

    static Change note(String spelling) {
        return Change.save(new NoteEntry(NOTE + Ledger.keyPart(Names.fold(spelling)), spelling));
    }

    /** A value that names no object is left as it is. */
    static String spoken(String value, Context context) {
        Snapshot known = Snapshot.of(context.knowledge());
        String name = Names.fold(value);
        if (!known.vocabulary().objects().containsKey(name)) {
            return value;
        }
        String spelling = context.blackboard()
                .find(KEY)
                .map(file -> file.written().get(name))
                .or(() -> known.note(NOTE + Ledger.keyPart(name)))
                .orElse(value);
        boolean shouted = spelling.equals(spelling.toUpperCase(Locale.ROOT))
                && spelling.codePoints().filter(Character::isLetter).count() > LONGEST_ACRONYM;
        return (shouted ? name : spelling).replace('_', ' ').strip();
    }
}
