package merlin4j.executive.internal.tree.xml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/**
 * Reads a tree as a BT Studio project keeps it: boxes and the links between them, as JSON. A box's children run in the order
 * of their height, a port's value is a box of its own, and a subtree is a diagram that shares the blackboard.
 */
final class StudioDiagram {
    private static final String ROOT = "Tree Root";
    private static final int MAX_DEPTH = 100;
    private static final int MAX_BOXES = 10_000;

    /** The boxes of one file, and for each port the ids of the boxes that it is linked to. */
    private record Sheet(Map<String, Yaml> boxes, Map<String, List<String>> linked) {
        Stream<Yaml> at(Yaml port) {
            return linked.getOrDefault(port.get("id").text(), List.of()).stream()
                    .flatMap(id -> Stream.ofNullable(boxes.get(id)));
        }
    }

    private final Predicate<Path> mayRead;
    private final Path subtrees;
    private final Comparator<Yaml> order;
    private final Map<Path, Sheet> sheets = new HashMap<>();
    private int boxes;

    private StudioDiagram(Path file, Predicate<Path> mayRead) {
        this.mayRead = mayRead;
        Path folder = file.toAbsolutePath().resolve("..").normalize();
        subtrees = folder.endsWith("subtrees") ? folder : folder.resolve("subtrees");
        Comparator<Yaml> downwards =
                Comparator.comparingDouble(box -> box.get("y").number());
        Path settings = subtrees.resolve("../../../config.json").normalize();
        order = Files.isRegularFile(settings) && mayRead.test(settings) && runsUpwards(settings)
                ? downwards.reversed()
                : downwards;
    }

    /** The nodes that are linked to the root: one, in a sound diagram. */
    static List<XmlElement> nodes(Source source, Predicate<Path> mayRead) {
        StudioDiagram diagram = new StudioDiagram(Path.of(source.name()), mayRead);
        Yaml json = Yaml.parse(source);
        return diagram.belowRoot(sheet(json), json, 0);
    }

    private static boolean runsUpwards(Path projectSettings) {
        return Yaml.read(projectSettings)
                .find("config")
                .flatMap(config -> config.find("btorder"))
                .filter(direction -> direction.text().equals("bottom-to-top"))
                .isPresent();
    }

    private static Sheet sheet(Yaml json) {
        if (json.find("layers").isEmpty()) {
            throw json.error("this JSON file is no tree of BT Studio's, since it has no 'layers'");
        }
        Sheet sheet = new Sheet(new LinkedHashMap<>(), new HashMap<>());
        for (Yaml layer : json.items("layers")) {
            for (Yaml.Field model : layer.get("models").fields()) {
                if (model.value().find("ports").isPresent()) {
                    sheet.boxes.put(model.key().text(), model.value());
                } else {
                    link(sheet, model.value(), "sourceport", "target");
                    link(sheet, model.value(), "targetport", "source");
                }
            }
        }
        return sheet;
    }

    /** A link may be drawn from either end, or left dangling. */
    private static void link(Sheet sheet, Yaml link, String port, String box) {
        if (Stream.of(port, box)
                .allMatch(key -> link.find(key).filter(id -> !id.isEmpty()).isPresent())) {
            sheet.linked
                    .computeIfAbsent(link.get(port).text(), unseen -> new ArrayList<>())
                    .add(link.get(box).text());
        }
    }

    private List<XmlElement> belowRoot(Sheet sheet, Yaml place, int depth) {
        Yaml root = sheet.boxes.values().stream()
                .filter(box -> box.get("name").text().equals(ROOT))
                .findFirst()
                .orElseThrow(() -> place.error("the diagram has no '" + ROOT + "'"));
        return below(root, sheet, depth);
    }

    private List<XmlElement> below(Yaml box, Sheet sheet, int depth) {
        return box.items("ports").stream()
                .filter(port -> port.get("type").text().equals("children"))
                .flatMap(sheet::at)
                .distinct()
                .sorted(order)
                .flatMap(child -> node(child, sheet, depth + 1).stream())
                .toList();
    }

    private List<XmlElement> node(Yaml box, Sheet sheet, int depth) {
        Yaml name = box.get("name");
        if (depth > MAX_DEPTH) {
            throw name.error("the diagram holds itself, or nests deeper than the limit of " + MAX_DEPTH);
        } else if (++boxes > MAX_BOXES) {
            throw name.error("the diagram has more nodes than the limit of " + MAX_BOXES);
        } else if (!Names.isName(name.text())) {
            throw name.error("'" + name.text() + "' cannot be the name of a node");
        } else if (box.find("is_subtree").map(Yaml::flag).orElse(false)) {
            Path file = subtrees.resolve(name.text() + ".json");
            if (!mayRead.test(file) || !Files.isRegularFile(file)) {
                throw name.error("this subtree's file is missing: " + file);
            }
            return belowRoot(sheets.computeIfAbsent(file, unread -> sheet(Yaml.read(file))), name, depth);
        }
        Map<String, Yaml> ports = new LinkedHashMap<>();
        for (Yaml port : box.items("ports")) {
            if (List.of("input", "output").contains(port.get("type").text())) {
                sheet.at(port)
                        .findFirst()
                        .ifPresent(tag -> ports.put(port.get("name").text(), tag.get("name")));
            }
        }
        return List.of(new XmlElement(name.text(), ports, below(box, sheet, depth), name.position()));
    }
}
