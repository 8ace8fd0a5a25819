package merlin4j.reactive;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Hears what people say. */
@FunctionalInterface
public interface Listener extends Managed {
    /** Succeeds with the first sentence that is understood, and aborts when the attempts run out. */
    Skill<Heard> listen(Question question);

    /**
     * What to listen for.
     *
     * @param grammar a JSGF file; without one, any sentence will do
     * @param names the objects of a type, for rules that draw their words from knowledge
     * @param attempts how often to listen before giving up
     * @param confirm whether to repeat what was understood and ask for a yes
     */
    record Question(Optional<Path> grammar, Function<String, List<String>> names, int attempts, boolean confirm) {}

    /** A sentence that was understood, with the grammar's tags in order. */
    record Heard(String text, List<String> tags) {
        public Heard {
            tags = List.copyOf(tags);
        }
    }
}
