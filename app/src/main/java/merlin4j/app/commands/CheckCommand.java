package merlin4j.app.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.executive.spi.Trees;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.spi.MissingValues;
import merlin4j.pddl.spi.ProblemFiles;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.simulator.spi.check.Suite;
import merlin4j.simulator.spi.check.TraceFolder;
import merlin4j.speech.spi.Grammar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin check}. */
@Command(description = "Load and cross-check files without running them, and report every problem.")
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Set<Diagnostic> reported = new HashSet<>();
    private final Map<Path, Optional<Domain>> domains = new HashMap<>();

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Missions, PDDL domains and problems, maps, waypoints, profiles, grammars or behaviour trees.")
    private List<Path> files = List.of();

    @Option(
            names = "--robot",
            paramLabel = "sim|ros2",
            description = "Check missions as for this robot (default: sim).")
    private String robot = "sim";

    @Mixin
    private final SetOption set = new SetOption();

    public CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        boolean sound = true;
        for (Path file : files) {
            try {
                String kind = check(file);
                terminal.out().println(file + ": " + kind);
            } catch (InputException e) {
                e.diagnostics().forEach(this::report);
                sound = false;
            }
        }
        return sound ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
    }

    private void report(Diagnostic diagnostic) {
        if (reported.add(diagnostic)) {
            terminal.report(diagnostic);
        }
    }

    private String check(Path file) {
        return switch (extension(file)) {
            case "yaml", "yml" -> yaml(file) + ", ok";
            case "gram", "jsgf" -> Grammar.read(file, this::report).rules().size() + " grammar rules, ok";
            case "plan", "soln" ->
                "a plan of " + new PddlReader().readPlan(file).steps().size() + " steps, ok";
            case "xml", "json", "btproj" -> tree(file);
            case "pddl" -> pddl(file);
            default -> byContent(file);
        };
    }

    /** Published problems have names such as {@code pfile1}. */
    private String byContent(Path file) {
        String start =
                new String(Source.bytes(file), ISO_8859_1).replaceFirst("^[\\s\\x00\\xBB\\xBF\\xEF\\xFE\\xFF]++", "");
        if (start.startsWith("<")) {
            return tree(file);
        } else if (start.startsWith("(") || start.startsWith(";")) {
            return pddl(file);
        }
        String name = String.valueOf(file.getFileName());
        throw new InputException(
                file.toString(),
                "check does not read " + (name.contains(".") ? "a ." + extension(file) + " file" : "this kind of file")
                        + "; it reads missions, maps, waypoints and profiles (.yaml), PDDL (.pddl), plans (.plan), grammars"
                        + " (.gram) and behaviour trees (.xml, .json)");
    }

    private String tree(Path file) {
        Trees.Summary tree = Trees.check(Source.read(file), new Diagnostics(this::report));
        return "a behaviour tree of " + tree.nodes() + (tree.nodes() == 1 ? " node" : " nodes")
                + (tree.leaves().isEmpty() ? "" : " with the leaves " + String.join(", ", tree.leaves())) + ", ok";
    }

    private String yaml(Path file) {
        MissionText text = set.read(file);
        String kind = Scenarios.check(file, text.root(), OptionValues.target(robot), this::report);
        if (text.root().find("tests").isPresent() && kind.startsWith("the mission")) {
            Suite.load(text, launch -> launch, new TraceFolder(Optional.empty()), warning -> {});
        }
        return kind;
    }

    private static String extension(Path file) {
        String name = Names.fold(String.valueOf(file.getFileName()));
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private String pddl(Path file) {
        PddlReader reader = new PddlReader(this::report);
        if (!ProblemFiles.isProblem(file)) {
            return "the domain '" + reader.readDomain(file).name() + "', ok";
        }
        Domain domain = reader.readDomain(domainFor(file));
        Problem problem = reader.readProblem(file, domain);
        MissingValues.warnings(file, domain, problem, Set.of()).forEach(this::report);
        return "the problem '" + problem.name() + "', ok";
    }

    /** Of the domains given, the nearest before it, preferring one of the name that it asks for; else one beside it. */
    private Path domainFor(Path problem) {
        List<Path> candidates = new ArrayList<>(files.subList(0, files.indexOf(problem)));
        Collections.reverse(candidates);
        candidates.addAll(files);
        candidates.removeIf(file -> !extension(file).equals(extension(problem)) || isProblem(file));
        Matcher asked = Pattern.compile("\\(\\s*:domain\\s+([^\\s()]+)")
                .matcher(Names.fold(Source.read(problem).text()));
        String name = asked.find() ? asked.group(1) : "";
        return candidates.stream()
                .filter(file -> domains.computeIfAbsent(file, CheckCommand::quietly)
                        .map(domain -> domain.name().equals(name))
                        .orElse(true))
                .findFirst()
                .or(() -> candidates.stream().findFirst())
                .or(() -> Optional.of(problem.resolveSibling("domain.pddl")).filter(Files::exists))
                .orElseThrow(() -> new InputException(
                        problem.toString(), "a problem is checked against its domain; name that file too"));
    }

    private static boolean isProblem(Path file) {
        return new Diagnostics(warning -> {})
                .attempt(() -> ProblemFiles.isProblem(file))
                .orElse(false);
    }

    private static Optional<Domain> quietly(Path file) {
        return new Diagnostics(warning -> {}).attempt(() -> new PddlReader().readDomain(file));
    }
}
