package merlin4j.runtime.spi.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.TreeLibrary;
import merlin4j.runtime.spi.Scenario;
import merlin4j.speech.spi.Grammar;

/** Finds every file that a mission names, and those that they name in turn. */
final class MissionFiles {
    /** The keys that may name a whole folder. */
    private static final Set<String> FOLDERS = Set.of("classpath", "vosk", "model");

    /** Their files may have a name without a dot, as the competitions' problems do. */
    private static final Set<String> FILES =
            Set.of("domain", "problem", "waypoints", "map", "image", "robot", "building", "grammar");

    private final Set<Path> files = new TreeSet<>();

    private MissionFiles() {}

    /** As absolute paths. */
    static Set<Path> of(Scenario scenario) {
        MissionFiles found = new MissionFiles();
        found.add(scenario.file());
        found.visit(Yaml.read(scenario.file()), "");
        TreeLibrary trees = scenario.definition().trees();
        for (Path tree : trees.files()) {
            found.add(tree);
            trees.reread(tree, Source.read(tree).text(), found::note, new Diagnostics(warning -> {}));
        }
        scenario.grammars().keySet().forEach(grammar -> Grammar.files(grammar).forEach(found::add));
        Optional.of(scenario.file().resolveSibling("mission.schema.json"))
                .filter(Files::exists)
                .ifPresent(found::add);
        return found.files;
    }

    /** Lets the reader of a tree have the file. */
    private boolean note(Path file) {
        add(file);
        return true;
    }

    private boolean add(Path file) {
        return files.add(file.toAbsolutePath().normalize());
    }

    /** An extension may name a file under any key, so each value that is the path of one counts. */
    private void visit(Yaml value, String key) {
        if (value.isMap()) {
            value.fields()
                    .forEach(
                            field -> visit(field.value(), Names.fold(field.key().text())));
        } else if (value.isList()) {
            value.list().forEach(item -> visit(item, key));
        } else if (!value.isEmpty()
                && (FOLDERS.contains(key)
                        || FILES.contains(key)
                        || value.text().contains(".")
                        || value.text().contains("/"))) {
            try {
                follow(value.path(), key);
            } catch (InvalidPathException onlyText) {
                // Such a value names no file.
            }
        }
    }

    private void follow(Path path, String key) {
        if (Files.isDirectory(path) && FOLDERS.contains(key)) {
            try (Stream<Path> inside = Files.walk(path)) {
                inside.filter(Files::isRegularFile).forEach(this::add);
            } catch (IOException e) {
                throw new InputException(path.toString(), Source.reason(e));
            }
        } else if (Files.isRegularFile(path) && add(path)) {
            if (key.equals("grammar")) {
                Grammar.files(path).forEach(this::add);
            } else if (key.equals("map") || key.equals("robot") || key.equals("building")) {
                visit(Yaml.read(path), "");
            }
        }
    }
}
