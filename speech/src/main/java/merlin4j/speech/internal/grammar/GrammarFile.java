package merlin4j.speech.internal.grammar;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.speech.internal.grammar.Expansion.OneOf;
import merlin4j.speech.internal.grammar.Expansion.Reference;
import merlin4j.speech.internal.grammar.Expansion.Repeated;
import merlin4j.speech.internal.grammar.Expansion.Series;
import merlin4j.speech.internal.grammar.Expansion.Tagged;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.VoiceStyle;

/** One JSGF file as it was read: its rules, and the names in them that are still to be resolved. */
final class GrammarFile {
    private static final int MAX_DEPTH = 100;
    private static final Limit ITEMS = Limit.of(500_000, "words, groups and references", 500);
    private static final Pattern HEADER = Pattern.compile(
            "\\s*#JSGF[ \\t]+([^\\s;]+)(?:[ \\t]+([^\\s;]+))?(?:[ \\t]+([^\\s;]+))?[^;\\n]*;",
            Pattern.CASE_INSENSITIVE);
    private static final String SYMBOLS = ";=|*+<>()[]{}/\"";

    /** A rule's name as written, and where. */
    record Mention(String name, Position place) {}

    final Path path;
    final Map<String, Expansion> rules = new LinkedHashMap<>();
    final Set<String> exported = new LinkedHashSet<>();
    final List<Mention> imports = new ArrayList<>();
    final List<Mention> references = new ArrayList<>();
    final Source source;
    final Language language;
    private final String text;
    private final Diagnostics diagnostics;
    private String name = "";
    private int at;
    private int items;

    private GrammarFile(Path path, Source source, Language language, Diagnostics diagnostics) {
        this.language = language;
        this.diagnostics = diagnostics;
        this.path = path;
        this.source = source;
        this.text = source.text();
    }

    static GrammarFile read(Path path, Diagnostics diagnostics) {
        // A file that an editor has saved as Unicode says so more reliably than its header does.
        byte[] bytes = Source.bytes(path);
        boolean narrow = bytes.length > 1 && bytes[0] == '#' && bytes[1] != 0;
        Source source = narrow
                ? Source.decode(path.toString(), bytes, StandardCharsets.ISO_8859_1)
                : Source.decode(path.toString(), bytes);
        Matcher header = HEADER.matcher(source.text());
        if (!header.lookingAt()) {
            throw source.at(0).error("a grammar starts with its header", "Make '#JSGF V1.0;' the first line.");
        }
        if (!header.group(1).equalsIgnoreCase("V1.0")) {
            throw source.at(header.start(1)).error("only JSGF V1.0 is supported");
        }
        String encoding = header.group(2);
        if (narrow && (encoding == null || Names.fold(encoding).startsWith("utf"))) {
            source = Source.decode(path.toString(), bytes);
        } else if (narrow) {
            try {
                source = Source.decode(path.toString(), bytes, Charset.forName(encoding));
            } catch (IllegalArgumentException e) {
                throw source.at(header.start(2)).error("unknown encoding '" + encoding + "'");
            }
        }
        Language language = Optional.ofNullable(header.group(3))
                .map(Language::of)
                .filter(named -> VoiceStyle.isLanguage(named.tag()))
                .orElse(Language.ENGLISH);
        GrammarFile file = new GrammarFile(path, source, language, diagnostics);
        file.at = source.text().indexOf(';') + 1;
        file.readStatements();
        return file;
    }

    String name() {
        return name;
    }

    private void readStatements() {
        while (peek() == '#') {
            passOverLine();
        }
        if (!takeWord("grammar")) {
            throw expected("'grammar NAME;'");
        }
        name = Names.fold(word());
        expect(';');
        while (peek() != 0) {
            if (takeWord("import")) {
                imports.add(mention());
            } else {
                boolean isPublic = takeWord("public");
                if (!isPublic && peek() != '<') {
                    passOverLine();
                    continue;
                }
                Mention rule = mention();
                expect('=');
                if (rules.put(rule.name(), alternatives(0)) != null) {
                    diagnostics.warn(
                            rule.place(),
                            "the rule <" + rule.name() + "> is defined twice, and only this one counts",
                            "Join the two with '|' to keep both.");
                }
                if (isPublic) {
                    exported.add(rule.name());
                }
            }
            expect(';');
        }
    }

    /** A spare semicolon may have a rule after it. */
    private void passOverLine() {
        diagnostics.warn(source.at(at), "this is no rule, and is passed over", "A comment starts with //.");
        int end = text.charAt(at) == ';' ? at : text.indexOf('\n', at);
        at = end < 0 ? text.length() : end + 1;
    }

    private Expansion alternatives(int depth) {
        record Weighted(Expansion choice, double weight) {}
        List<Weighted> choices = new ArrayList<>();
        do {
            double weight = peek() == '/' ? weight() : 1;
            choices.add(new Weighted(series(depth), weight));
        } while (take('|'));
        choices.removeIf(choice -> choice.weight() == 0);
        choices.sort(Comparator.comparingDouble(choice -> -choice.weight()));
        return choices.size() == 1
                ? choices.get(0).choice()
                : new OneOf(
                        choices.stream().map(Weighted::choice).toList(),
                        choices.stream().map(Weighted::weight).toList());
    }

    private double weight() {
        Position place = source.at(at);
        double weight = Quantities.number(enclosed('/').strip().replaceFirst("[fFdD]$", ""))
                .orElse(-1);
        if (weight < 0) {
            throw place.error("a weight is a number of 0 or more, such as /0.5/");
        }
        return weight;
    }

    private Expansion series(int depth) {
        List<Expansion> parts = new ArrayList<>();
        do {
            parts.add(item(depth));
        } while (peek() != 0 && ";|)]".indexOf(peek()) < 0);
        return parts.size() == 1 ? parts.get(0) : new Series(List.copyOf(parts));
    }

    private Expansion item(int depth) {
        if (++items > ITEMS.most()) {
            throw source.at(at).error(ITEMS.passedBy("the grammar"));
        }
        Expansion item = primary(depth);
        for (int nesting = depth; "*+{".indexOf(peek()) >= 0; nesting++) {
            checkDepth(nesting);
            if (peek() == '{') {
                item = new Tagged(item, enclosed('}').strip());
            } else {
                item = text.charAt(at++) == '+' ? new Repeated(item) : optional(new Repeated(item));
            }
        }
        return item;
    }

    private Expansion primary(int depth) {
        checkDepth(depth);
        if (take('(') || take('[')) {
            boolean optional = text.charAt(at - 1) == '[';
            Expansion group = alternatives(depth + 1);
            expect(optional ? ']' : ')');
            return optional ? optional(group) : group;
        } else if (peek() == '<') {
            boolean special = text.startsWith("<NULL>", at) || text.startsWith("<VOID>", at);
            Mention rule = mention();
            if (special) {
                return rule.name().equals("null") ? Expansion.NOTHING : Expansion.NEVER;
            }
            references.add(rule);
            return new Reference(name + " " + rule.name());
        } else if (peek() == '=') {
            throw source.at(at).error("expected a word, found '='", "Does the rule before this one lack its ';'?");
        }
        return Expansion.phrase(peek() == '"' ? enclosed('"') : word());
    }

    private void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw source.at(at).error("the rule nests deeper than the limit of " + MAX_DEPTH);
        }
    }

    private static Expansion optional(Expansion part) {
        return OneOf.even(List.of(part, Expansion.NOTHING));
    }

    private Mention mention() {
        if (peek() != '<') {
            throw expected("a rule's name such as <command>");
        }
        Position place = source.at(at);
        String rule = Names.fold(enclosed('>').strip());
        if (rule.isEmpty() || rule.chars().anyMatch(Character::isWhitespace)) {
            throw place.error("a rule's name is one word between '<' and '>'");
        }
        return new Mention(rule, place);
    }

    /** The text from the present bracket to its partner, with backslash escapes undone. */
    private String enclosed(char closer) {
        int start = at++;
        StringBuilder content = new StringBuilder();
        for (; at < text.length() && text.charAt(at) != closer; at++) {
            at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
            content.append(text.charAt(at));
        }
        if (at++ >= text.length()) {
            throw source.at(start).error("this '" + text.charAt(start) + "' is never closed");
        }
        return content.toString();
    }

    private String word() {
        peek();
        int start = at;
        at = endOfWord();
        if (at == start) {
            throw expected("a word");
        }
        return text.substring(start, at);
    }

    private int endOfWord() {
        int end = at;
        while (end < text.length() && text.charAt(end) > ' ' && SYMBOLS.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    private boolean takeWord(String keyword) {
        peek();
        boolean found = text.substring(at, endOfWord()).equalsIgnoreCase(keyword);
        at += found ? keyword.length() : 0;
        return found;
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char symbol) {
        if (!take(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private InputException expected(String what) {
        return source.at(at)
                .error("expected " + what + ", found " + (peek() == 0 ? "the end of the file" : "'" + peek() + "'"));
    }

    /** The next character that is neither space nor comment; 0 at the end. */
    private char peek() {
        while (at < text.length()) {
            if (text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw source.at(at).error("this comment is never closed");
                }
                at = end + 2;
            } else if (text.charAt(at) <= ' ') {
                at++;
            } else {
                return text.charAt(at);
            }
        }
        return 0;
    }
}
