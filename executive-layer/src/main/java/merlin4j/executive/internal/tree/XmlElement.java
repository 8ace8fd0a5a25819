package merlin4j.executive.internal.tree;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element with its place, and its attributes as values that know theirs. */
record XmlElement(String tag, Map<String, Yaml> attributes, List<XmlElement> children, Position place) {
    private static final String NO_DOCTYPE = "http://apache.org/xml/features/disallow-doctype-decl";
    private static final Pattern ATTRIBUTE = Pattern.compile("\\s([^\\s=]++)\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");
    private static final int MAX_DEPTH = 100;
    private static final Limit PARTS = Limit.of(200_000, "elements and attributes", 1000);

    /** A document type is refused, and with it every entity. */
    static XmlElement parse(Source source) {
        Builder builder = new Builder(source);
        try {
            parser().parse(new InputSource(new StringReader(source.text())), builder);
        } catch (SAXParseException e) {
            String message = String.valueOf(e.getMessage());
            throw builder.at(e.getLineNumber(), e.getColumnNumber())
                    .error(
                            message.contains(NO_DOCTYPE)
                                    ? "a DOCTYPE and its entities are not supported"
                                    : "not valid XML: " + message);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw source.at(0).error("not valid XML: " + e.getMessage());
        }
        return builder.open.element().children().get(0);
    }

    private static SAXParser parser() throws ParserConfigurationException, SAXException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature(NO_DOCTYPE, true);
        SAXParser parser = factory.newSAXParser();
        parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
        // These differ between Java versions, and count every &quot; too. Our own limits stand in for them.
        for (String limit : List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
            parser.setProperty("jdk.xml." + limit, "0");
        }
        return parser;
    }

    Optional<String> text(String attribute) {
        return Optional.ofNullable(attributes.get(attribute)).map(Yaml::text);
    }

    Yaml required(String attribute) {
        return Optional.ofNullable(attributes.get(attribute))
                .orElseThrow(() -> place.error("<" + tag + "> needs '" + attribute + "'"));
    }

    private static final class Builder extends DefaultHandler {
        private final Source source;
        private final int[] lineStarts;
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private @Nullable Locator locator;
        private int parts;

        Builder(Source source) {
            this.source = source;
            lineStarts = IntStream.rangeClosed(0, source.text().length())
                    .filter(at -> at == 0 || source.text().charAt(at - 1) == '\n')
                    .toArray();
            open.push(new XmlElement("", Map.of(), new ArrayList<>(), source.at(0)));
        }

        Position at(int line, int column) {
            return source.at(lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)] + Math.max(0, column - 1));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String local, String tag, Attributes given) {
            Locator here = Objects.requireNonNull(locator);
            int end = at(here.getLineNumber(), here.getColumnNumber()).offset();
            int start = Math.max(0, source.text().lastIndexOf('<', end - 1));
            parts += 1 + given.getLength();
            if (parts > PARTS.most()) {
                throw source.at(start).error(PARTS.passedBy("the XML"));
            }
            Map<String, Integer> values = new HashMap<>();
            ATTRIBUTE
                    .matcher(source.text())
                    .region(start, end)
                    .results()
                    .forEach(found -> values.put(found.group(1), found.start(2) + 1));
            Map<String, Yaml> attributes = new LinkedHashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                int from = values.getOrDefault(given.getQName(i), start);
                attributes.put(given.getQName(i), Yaml.scalar(given.getValue(i), source.at(from), end - from));
            }
            XmlElement element = new XmlElement(tag, attributes, new ArrayList<>(), source.at(start));
            if (open.size() > MAX_DEPTH) {
                throw element.place().error("the tree nests deeper than the limit of " + MAX_DEPTH);
            }
            open.element().children().add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String local, String tag) {
            open.pop();
        }
    }
}
