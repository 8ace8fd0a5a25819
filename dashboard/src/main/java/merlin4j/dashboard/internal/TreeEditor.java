package merlin4j.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.executive.spi.Trees;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.AtomicFile;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.mission.spi.TreeLibrary;
import merlin4j.reactive.Event.TrialFinished;
import merlin4j.reactive.Running;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;

/** The tree editor's side of the server: it checks, saves and runs trees, and writes only in the mission's folder. */
final class TreeEditor {
    private static final Pattern NEW_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ -]{0,80}\\.xml");
    private static final int PRIORITY = 1000;

    private final TreeLibrary library;
    private final Path folder;
    private final boolean simulated;
    private final AssembledRobot robot;
    private final Set<Path> created = new LinkedHashSet<>();
    private final Set<Path> trusted = new HashSet<>();
    private Running running = () -> {};

    TreeEditor(Scenario scenario, AssembledRobot robot) {
        library = scenario.definition().trees();
        folder = scenario.folder();
        simulated = scenario.target() == Target.SIMULATION;
        this.robot = robot;
        library.files().forEach(this::trustWhatIsNamedBy);
    }

    synchronized Object command(String name, Backend.Request request) {
        switch (name) {
            case "trees" -> {
                return Map.of(
                        "palette",
                        palette(),
                        "hooks",
                        Trees.hooks(),
                        "files",
                        files().map(file -> Map.of(
                                        "name",
                                        nameOf(file),
                                        "xml",
                                        Trees.editable(Source.read(file)).xml(),
                                        "parameters",
                                        library.parameters(file)))
                                .toList());
            }
            case "tree-check" -> {
                return check(request);
            }
            case "tree-save" -> {
                save(request);
                return Map.of("obstacles", library.refresh(this::mayRead));
            }
            case "tree-run" -> run(request);
            case "tree-stop" -> running.cancel();
            default -> throw new UsageException("unknown command '" + name + "'");
        }
        return Map.of();
    }

    private Stream<Path> files() {
        return Stream.concat(library.files().stream(), created.stream());
    }

    private String nameOf(Path file) {
        return folder.toAbsolutePath().relativize(file.toAbsolutePath()).toString();
    }

    /** One of the mission's trees, or a plain new name beside the mission. */
    private Path file(Backend.Request request) {
        String name = request.text("name");
        return files().filter(file -> nameOf(file).equals(name)).findFirst().orElseGet(() -> {
            if (!NEW_NAME.matcher(name).matches() || library.palette().isEmpty()) {
                throw new UsageException("a tree is a file such as fetch.xml beside the mission file");
            }
            return folder.resolve(name);
        });
    }

    private List<Object> palette() {
        List<Object> palette = new ArrayList<>();
        Trees.builtInNodes()
                .forEach(kind -> palette.add(entry(
                        kind.tag(),
                        Math.min(kind.mostChildren(), 1000),
                        kind.standard() ? "" : kind.mostChildren() > 1 ? "Control" : "Decorator",
                        kind.ports())));
        library.palette()
                .forEach((name, leaf) -> palette.add(
                        entry(name, 0, leaf.role() == LeafKind.Role.GUARD ? "Condition" : "Action", leaf.ports())));
        return palette;
    }

    /** {@code model} is how a file declares the node to BehaviorTree.CPP's tools, if it must. */
    private static Map<String, Object> entry(String tag, int children, String model, List<TreePort> ports) {
        return Map.of(
                "tag",
                tag,
                "children",
                children,
                "model",
                model,
                "ports",
                ports.stream()
                        .map(port -> Map.of(
                                "name", port.name(),
                                "preset", port.preset().orElse(""),
                                "type", port.type().described(),
                                "direction", port.direction().name()))
                        .toList());
    }

    /** A page may not have the server read files elsewhere, by an include or as a grammar. */
    private boolean mayRead(Path named) {
        return AtomicFile.isInside(named, folder) || trusted.contains(named.toAbsolutePath());
    }

    private State read(Backend.Request request, Consumer<Diagnostic> warnings) {
        return library.reread(file(request), request.text("xml"), this::mayRead, new Diagnostics(warnings));
    }

    /** Notes the files that a tree names as its author wrote it, before any page can have changed it. */
    private void trustWhatIsNamedBy(Path file) {
        library.reread(
                file,
                Source.read(file).text(),
                named -> {
                    trusted.add(named.toAbsolutePath());
                    return true;
                },
                new Diagnostics(warning -> {}));
    }

    private Map<String, ?> check(Backend.Request request) {
        List<Diagnostic> warnings = new ArrayList<>();
        List<Diagnostic> errors = List.of();
        try {
            read(request, warnings::add);
        } catch (InputException e) {
            errors = e.diagnostics();
        }
        List<?> refusals = byLine(errors, file(request));
        return warnings.isEmpty()
                ? Map.of("errors", refusals)
                : Map.of("errors", refusals, "warnings", byLine(warnings, file(request)));
    }

    private static List<?> byLine(List<Diagnostic> problems, Path file) {
        return problems.stream()
                .map(problem -> Map.of(
                        "line",
                        problem.file().equals(file.toString()) ? problem.line() : 0,
                        "message",
                        (problem.message() + ". " + problem.suggestion()).strip()))
                .toList();
    }

    /** Only a tree that loads is saved, and by a rename, so that the mission's file is never left broken. */
    private void save(Backend.Request request) {
        Path file = file(request);
        boolean known = files().anyMatch(file::equals);
        if (!AtomicFile.isInside(file, folder) || (!known && Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
            throw new UsageException(
                    known
                            ? "this tree lies outside the mission's folder, so it is not written"
                            : file.getFileName() + " exists already, and is no tree of this mission");
        } else if (known && Trees.editable(Source.read(file)).translated()) {
            throw new UsageException("this is BT Studio's file, and holds more than the tree, so it is not written");
        }
        read(request, warning -> {});
        AtomicFile.write(file, request.text("xml").getBytes(UTF_8));
        if (!known) {
            created.add(file);
        }
    }

    private void run(Backend.Request request) {
        if (!simulated) {
            throw new UsageException("a tree that is being edited runs only in the simulator");
        }
        State tree = read(request, warning -> {});
        if (request.fields().get("values") instanceof Map<?, ?> values) {
            values.forEach((key, value) ->
                    robot.robot().blackboard().put(new Key<>(key.toString(), String.class), value.toString()));
        }
        running.cancel();
        running = robot.loop()
                .start(
                        robot.robot().perform(tree, PRIORITY),
                        outcome -> robot.robot().events().emit(new TrialFinished(request.text("name"), outcome)));
    }
}
