package merlin4j.speech.internal.grammar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.speech.internal.grammar.Expansion.OneOf;
import merlin4j.speech.internal.grammar.Expansion.Reference;
import merlin4j.speech.spi.Grammar;

/** Reads a grammar and those that it imports, and ties each reference to its rule. */
public final class GrammarLinker {
    private static final String KNOWLEDGE = "knowledge.";
    private static final String ANY_WORD = "any.word";

    private final Map<String, GrammarFile> files = new LinkedHashMap<>();
    private final Deque<GrammarFile> unlinked = new ArrayDeque<>();
    private final Map<String, Expansion> rules = new HashMap<>();
    private final Map<String, Position> types = new LinkedHashMap<>();
    private final Diagnostics diagnostics;

    public GrammarLinker(Consumer<Diagnostic> warnings) {
        diagnostics = new Diagnostics(warnings);
    }

    public Grammar link(Path path) {
        GrammarFile main = GrammarFile.read(path, diagnostics);
        if (main.exported.isEmpty()) {
            throw main.source.at(0).error("the grammar has no public rule, so nothing can be said");
        }
        files.put(main.name(), main);
        unlinked.add(main);
        while (!unlinked.isEmpty()) {
            link(unlinked.remove());
        }
        diagnostics.throwIfAny();
        Expansion root = OneOf.even(main.exported.stream()
                .<Expansion>map(rule -> new Reference(main.name() + " " + rule))
                .toList());
        return new Grammar(root, Map.copyOf(rules), types, main.language);
    }

    /** Those that it has read. */
    public List<Path> paths() {
        return files.values().stream().map(file -> file.path).distinct().toList();
    }

    public void link(GrammarFile file) {
        file.rules.forEach((name, expansion) -> rules.put(file.name() + " " + name, expansion));
        Map<String, Set<String>> imported = new HashMap<>();
        file.imports.forEach(mention -> diagnostics.check(() -> {
            GrammarFile other = grammarOf(mention, file);
            for (String rule : mention.name().endsWith(".*") ? other.exported : Set.of(exportedRule(mention, other))) {
                for (String spelling : List.of(rule, lastPart(other.name()) + "." + rule)) {
                    imported.computeIfAbsent(spelling, unseen -> new TreeSet<>())
                            .add(other.name() + " " + rule);
                }
            }
        }));
        file.references.stream()
                .filter(mention -> !file.rules.containsKey(mention.name()))
                .forEach(mention -> diagnostics.check(() -> rules.put(
                        file.name() + " " + mention.name(), new Reference(resolve(mention, file, imported)))));
    }

    private String resolve(GrammarFile.Mention mention, GrammarFile file, Map<String, Set<String>> imported) {
        String name = mention.name();
        Set<String> candidates = imported.getOrDefault(name, Set.of());
        if (candidates.size() > 1) {
            throw mention.place()
                    .error(
                            "<" + name + "> is imported from more than one grammar",
                            "Put its grammar's name before it.");
        } else if (candidates.size() == 1) {
            return candidates.iterator().next();
        } else if (name.equals(ANY_WORD)) {
            rules.put(ANY_WORD, new Expansion.Word(Expansion.ANY_WORD));
            return ANY_WORD;
        } else if (name.startsWith(KNOWLEDGE)) {
            types.putIfAbsent(lastPart(name), mention.place());
            return Grammar.ruleOfType(lastPart(name));
        } else if (!name.contains(".")) {
            throw mention.place()
                    .unknown(
                            "rule",
                            name,
                            Stream.concat(file.rules.keySet().stream(), imported.keySet().stream())
                                    .toList());
        }
        GrammarFile other = grammarOf(mention, file);
        return other.name() + " "
                + (other.equals(file) && file.rules.containsKey(lastPart(name))
                        ? lastPart(name)
                        : exportedRule(mention, other));
    }

    private static String exportedRule(GrammarFile.Mention mention, GrammarFile other) {
        String rule = lastPart(mention.name());
        if (!other.exported.contains(rule)) {
            throw mention.place().unknown("public rule of '" + other.name() + "'", rule, other.exported);
        }
        return rule;
    }

    private GrammarFile grammarOf(GrammarFile.Mention mention, GrammarFile from) {
        String name = mention.name().substring(0, Math.max(0, mention.name().lastIndexOf('.')));
        if (!Arrays.stream(name.split("\\.", -1)).allMatch(Names::isName)) {
            throw mention.place().error("expected <grammar.rule> or <grammar.*>");
        }
        if (name.equals(lastPart(from.name()))) {
            return from;
        }
        GrammarFile known = files.get(name);
        if (known != null) {
            return known;
        }
        GrammarFile file = GrammarFile.read(
                Stream.of(name.replace('.', '/'), name, lastPart(name))
                        .flatMap(stem -> Stream.of(stem + ".gram", stem + ".jsgf"))
                        .flatMap(candidate -> ignoringCase(from.path.resolveSibling(candidate)).stream())
                        .findFirst()
                        .orElseThrow(
                                () -> mention.place().error("no file " + lastPart(name) + ".gram beside this grammar")),
                diagnostics);
        if (files.putIfAbsent(file.name(), file) == null) {
            unlinked.add(file);
        }
        files.put(name, Objects.requireNonNull(files.get(file.name())));
        return Objects.requireNonNull(files.get(name));
    }

    private static Optional<Path> ignoringCase(Path wanted) {
        try (Stream<Path> siblings = Files.list(wanted.toAbsolutePath().resolveSibling("."))) {
            return siblings.map(sibling -> wanted.resolveSibling(sibling.getFileName()))
                    .filter(sibling -> Names.fold(sibling.toString()).equals(Names.fold(wanted.toString())))
                    .sorted()
                    .findFirst();
        } catch (IOException noSuchFolder) {
            return Optional.empty();
        }
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
