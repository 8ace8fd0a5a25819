package merlin4j.executive.internal.tree.xml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Yaml;

/** An XML element with its place, and its attributes as values that know theirs. */
public record XmlElement(String tag, Map<String, Yaml> attributes, List<XmlElement> children, Position place) {
    public Optional<String> text(String attribute) {
        return Optional.ofNullable(attributes.get(attribute)).map(Yaml::text);
    }

    public Yaml required(String attribute) {
        return Optional.ofNullable(attributes.get(attribute))
                .orElseThrow(() -> place.error("<" + tag + "> needs '" + attribute + "'"));
    }

    public List<XmlElement> children(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    /** Itself, and all beneath it. */
    public Stream<XmlElement> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::all));
    }

    /** Without its closing {@code >}. */
    String startTag() {
        return "<" + tag
                + attributes.entrySet().stream()
                        .map(one -> " " + one.getKey() + "=\""
                                + escaped(one.getValue().text()) + "\"")
                        .collect(Collectors.joining());
    }

    String toXml() {
        return startTag() + ">" + children.stream().map(XmlElement::toXml).collect(Collectors.joining()) + "</" + tag
                + ">";
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;");
    }
}
