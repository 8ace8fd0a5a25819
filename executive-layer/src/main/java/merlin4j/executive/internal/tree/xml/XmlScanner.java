package merlin4j.executive.internal.tree.xml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/**
 * Reads XML as leniently as BehaviorTree.CPP, whose users write {@code &&} and {@code <} in scripts and rows of dashes in
 * comments. Java's own parser refuses those, and those for HTML would hide a tag that is not closed. It knows no entities but
 * XML's five, and opens no other file.
 */
final class XmlScanner {
    private static final String NAME = "[\\p{L}_:][\\p{L}\\p{M}\\p{N}_:.-]*+";
    private static final Pattern START = Pattern.compile("<\\s*+(" + NAME + ")");
    private static final Pattern ATTRIBUTE = Pattern.compile("\\s*+(" + NAME + ")\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");
    private static final Pattern START_ENDS = Pattern.compile("\\s*+(/?)>");
    private static final Pattern END = Pattern.compile("</(" + NAME + ")\\s*+>");
    private static final Pattern ENTITY =
            Pattern.compile("&(?:(amp|lt|gt|quot|apos)|#(\\d{1,7})|#x(\\p{XDigit}{1,6}));");
    private static final Map<String, String> ENTITIES =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");
    private static final int MAX_DEPTH = 100;
    private static final Limit PARTS = Limit.of(200_000, "elements and attributes", 1000);

    /** {@code strict} is the same document, with its comments, as any XML parser reads it. */
    record Document(XmlElement root, String strict) {}

    private final Source source;
    private final String text;
    private final Matcher matcher;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private final StringBuilder strict = new StringBuilder();
    private int at;
    private int parts;

    XmlScanner(Source source) {
        this.source = source;
        text = source.text();
        matcher = START.matcher(text);
    }

    Document document() {
        XmlElement outside = new XmlElement("", Map.of(), new ArrayList<>(), source.at(0));
        open.push(outside);
        while (at < text.length()) {
            part();
        }
        if (open.size() > 1) {
            throw unclosed(open.element().place().offset());
        } else if (outside.children().isEmpty()) {
            throw invalid(0, "it has no element");
        } else if (outside.children().size() > 1) {
            throw invalid(outside.children().get(1).place().offset(), "a second element follows the outermost");
        }
        return new Document(outside.children().get(0), strict.toString());
    }

    private void part() {
        int start = at;
        if (text.charAt(at) != '<') {
            int next = text.indexOf('<', at);
            at = next < 0 ? text.length() : next;
            words(decoded(text.substring(start, at)));
        } else if (text.startsWith("<!--", at)) {
            strict.append("<!--")
                    .append(between("<!--", "-->").replaceAll("-(?=-|\\z)", "- "))
                    .append("-->");
        } else if (text.startsWith("<![CDATA[", at)) {
            words(between("<![CDATA[", "]]>"));
        } else if (text.startsWith("<?", at)) {
            between("<?", "?>");
        } else if (text.startsWith("<!", at)) {
            if (between("<!", ">").contains("[")) {
                throw source.at(start).error("a DOCTYPE and its entities are not supported");
            }
        } else if (takes(END)) {
            if (!matcher.group(1).equals(open.element().tag())) {
                throw open.size() > 1 ? unclosed(start) : invalid(start, "this closes no element");
            }
            strict.append("</").append(open.pop().tag()).append('>');
        } else if (takes(START)) {
            element(matcher.group(1), start);
        } else {
            throw invalid(at, "expected the name of an element after '<'");
        }
    }

    private void element(String tag, int start) {
        XmlElement element = new XmlElement(tag, new LinkedHashMap<>(), new ArrayList<>(), source.at(start));
        count(start);
        while (takes(ATTRIBUTE)) {
            count(start);
            int from = matcher.start(2) + 1;
            String written = text.substring(from, at - 1);
            Yaml value = Yaml.scalar(decoded(written.replaceAll("[\t\n]", " ")), source.at(from), written.length());
            if (element.attributes().put(matcher.group(1), value) != null) {
                throw invalid(matcher.start(1), "'" + matcher.group(1) + "' is given twice");
            }
        }
        if (!takes(START_ENDS)) {
            throw invalid(at, "expected name=\"value\", '>' or '/>' in <" + tag + ">");
        } else if (open.size() > MAX_DEPTH) {
            throw element.place().error("the tree nests deeper than the limit of " + MAX_DEPTH);
        }
        open.element().children().add(element);
        strict.append(element.startTag()).append(matcher.group(1)).append('>');
        if (matcher.group(1).isEmpty()) {
            open.push(element);
        }
    }

    private void count(int start) {
        if (++parts > PARTS.most()) {
            throw source.at(start).error(PARTS.passedBy("the XML"));
        }
    }

    private void words(String words) {
        if (open.size() > 1) {
            strict.append(words.isBlank() ? words : XmlElement.escaped(words));
        }
    }

    private boolean takes(Pattern pattern) {
        boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }

    private String between(String opening, String closing) {
        int from = at + opening.length();
        int end = text.indexOf(closing, from);
        if (end < 0) {
            throw invalid(at, "'" + opening + "' must be terminated by '" + closing + "'");
        }
        at = end + closing.length();
        return text.substring(from, end);
    }

    /** An {@code &} that starts no known entity stands for itself. */
    private static String decoded(String written) {
        return ENTITY.matcher(written).replaceAll(entity -> Matcher.quoteReplacement(meaning(entity)));
    }

    private static String meaning(MatchResult entity) {
        if (entity.group(1) != null) {
            return ENTITIES.getOrDefault(entity.group(1), entity.group());
        }
        int code = entity.group(2) != null ? Integer.parseInt(entity.group(2)) : Integer.parseInt(entity.group(3), 16);
        return code > 0 && Character.isValidCodePoint(code) ? Character.toString(code) : entity.group();
    }

    private InputException unclosed(int place) {
        XmlElement element = open.element();
        return invalid(
                place,
                "<" + element.tag() + "> at " + element.place().label() + " must be terminated by </" + element.tag()
                        + ">");
    }

    private InputException invalid(int place, String why) {
        return source.at(place).error("not valid XML: " + why);
    }
}
