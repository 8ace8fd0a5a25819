package merlin4j.executive.internal.tree.xml;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/**
 * A file of trees in the form that BehaviorTree.CPP gives them, whatever form it came in.
 *
 * @param strict as XML that any parser reads
 * @param translated whether it is BT Studio's, so that writing {@code strict} in its place would lose the rest
 */
public record TreeDocument(XmlElement root, String strict, boolean translated) {
    /** BT Studio's trees have no name of their own. */
    private static final String STUDIO_TREE = "main";

    public static TreeDocument read(Source source, Predicate<Path> mayRead) {
        if (source.text().stripLeading().startsWith("{")) {
            return ofStudio(StudioDiagram.nodes(source, mayRead), source.at(0));
        }
        XmlScanner.Document document = new XmlScanner(source).document();
        XmlElement root = document.root();
        if (root.tag().equals("Root") && root.children("BehaviorTree").size() == 1) {
            return ofStudio(root.children("BehaviorTree").get(0).children(), root.place());
        } else if (root.children("BehaviorTree").isEmpty() && !root.tag().equals("root")) {
            throw root.place()
                    .error(
                            "this is an XML file of <" + root.tag() + ">, and no behaviour tree",
                            "The outermost element is <root>.");
        }
        return new TreeDocument(root, document.strict(), false);
    }

    private static TreeDocument ofStudio(List<XmlElement> nodes, Position place) {
        XmlElement root = new XmlElement(
                "root",
                Map.of("BTCPP_format", Yaml.scalar("4", place, 0)),
                List.of(new XmlElement("BehaviorTree", Map.of("ID", Yaml.scalar(STUDIO_TREE, place, 0)), nodes, place)),
                place);
        return new TreeDocument(root, root.toXml(), true);
    }
}
