package merlin4j.planning.internal.external;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import merlin4j.pddl.spi.Vocabulary;

/** Gives outside planners plain ASCII for the names that they would choke on, and turns their answers back. */
final class PlainNames {
    private static final Pattern WORD = Pattern.compile("[^\\s()?\\[\\]]+");
    private static final Pattern ATOM = Pattern.compile("\\(([^()]+)\\)");
    private static final Pattern PLAIN = Pattern.compile("[a-z][a-z0-9_-]*");
    private static final Set<String> KEYWORDS =
            Set.of("start", "end", "all", "over", "at", "number", "domain", "problem", "either", "define");

    private final Map<String, String> plain = new HashMap<>();
    private final Map<String, String> original = new HashMap<>();
    private final Set<String> heads = new HashSet<>(List.of(":objects", ":constants", "="));
    private final Set<String> objects;
    private final Domain domain;
    private final Problem problem;

    PlainNames(Domain domain, Problem problem) {
        this.domain = domain;
        this.problem = problem;
        Vocabulary vocabulary = Vocabulary.of(domain, problem.objects());
        objects = vocabulary.objects().keySet();
        heads.addAll(vocabulary.predicates().keySet());
        heads.addAll(vocabulary.functions().keySet());
    }

    String domainText() {
        return plain(PddlWriter.write(domain));
    }

    String problemText() {
        return plain(PddlWriter.write(problem));
    }

    private String plain(String text) {
        String objectsRenamed = ATOM.matcher(text).replaceAll(atom -> {
            List<String> words = List.of(atom.group(1).split("\\s+", -1));
            boolean namesObjects = heads.contains(words.get(0));
            return Matcher.quoteReplacement(
                    namesObjects
                            ? new Atom(
                                            words.get(0),
                                            words.stream()
                                                    .skip(1)
                                                    .map(this::object)
                                                    .toList())
                                    .toString()
                            : atom.group());
        });
        return WORD.matcher(objectsRenamed)
                .replaceAll(word -> Matcher.quoteReplacement(
                        word.group().startsWith("_") || word.group().chars().anyMatch(c -> c > 'z')
                                ? alias(word.group())
                                : word.group()));
    }

    /** Only where it names an object is a numeral or a keyword out of place. */
    private String object(String name) {
        return objects.contains(name) && (!PLAIN.matcher(name).matches() || KEYWORDS.contains(name))
                ? alias(name)
                : name;
    }

    private String alias(String name) {
        return plain.computeIfAbsent(name, unseen -> {
            String alias = "merlin-name-" + original.size();
            original.put(alias, name);
            return alias;
        });
    }

    String restore(String text) {
        return WORD.matcher(text)
                .replaceAll(word ->
                        Matcher.quoteReplacement(original.getOrDefault(Names.fold(word.group()), word.group())));
    }
}
