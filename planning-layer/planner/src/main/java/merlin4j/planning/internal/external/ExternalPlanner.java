package merlin4j.planning.internal.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.pddl.spi.Requirements;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.Planner;
import merlin4j.planning.internal.explain.Explainer;
import merlin4j.planning.internal.explain.Prover;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.spi.ScratchFolder;

/** Runs a planner as a process, in a folder of its own, and kills it with its children when time is up or on cancel. */
final class ExternalPlanner implements Planner {
    private static final Pattern STEP = Pattern.compile(
            "\\s*(?:step\\s+)?([0-9.]+\\s*:)?\\s*(\\(([^\\s()]+)[^()]*\\))\\s*(\\[[0-9.\\s]+])?\\s*(?:;.*)?");
    /** FF numbers its steps, and gives them no brackets. */
    private static final Pattern BARE_STEP = Pattern.compile("^\\s*(?:step\\s+)?([0-9]+):\\s*([^\\s()][^()]*)$");

    /** LPG gives a step's cost beside its duration. */
    private static final Pattern WITH_COST = Pattern.compile("\\[D:\\s*([0-9.]+);\\s*C:\\s*[0-9.]+]");

    private static final Pattern ADMITS_FAILURE =
            Pattern.compile("(?i)no (plan|solution)|unsolvable|not solvable|fail");

    private static final int KEPT_OUTPUT = 4 << 20;
    private static final int SHOWN_OUTPUT = 1500;

    private final PlannerCommand command;

    ExternalPlanner(PlannerCommand command) {
        this.command = command;
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        try (ScratchFolder folder = new ScratchFolder()) {
            return plan(request, folder.path());
        } catch (IOException e) {
            return new Crashed(command.name() + " could not be run: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new GaveUp("planning was canceled");
        }
    }

    private PlanResult plan(PlanRequest request, Path folder) throws IOException, InterruptedException {
        PlainNames names =
                new PlainNames(Requirements.declaredFor(request.domain(), request.problem()), request.problem());
        Path planFile = folder.resolve("plan.txt");
        Path log = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command.filled(
                        Files.writeString(folder.resolve("domain.pddl"), command.adapted(names.domainText())),
                        Files.writeString(folder.resolve("problem.pddl"), names.problemText()),
                        planFile))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(request.timeout().toMillis(), TimeUnit.MILLISECONDS)) {
                return new GaveUp(Budget.timeUp(request.timeout()));
            }
        } finally {
            kill(process.toHandle());
        }
        request.onFirstPlan().run();
        String output = names.restore(tail(log));
        boolean wroteFile = Files.exists(planFile);
        Plan plan = steps(wroteFile ? names.restore(tail(planFile)) : output, request.domain());
        int status = process.exitValue();
        if (status == 0
                && (wroteFile
                        || !plan.steps().isEmpty()
                        || PlanValidator.validate(request.domain(), request.problem(), plan) instanceof Valid)) {
            return new Found(plan, command.name());
        } else if (command.saysNoPlan(status, output)) {
            return noPlan(request);
        }
        String said = output.isBlank()
                ? ""
                : ". Its output ended:\n"
                        + output.substring(Math.max(0, output.length() - SHOWN_OUTPUT))
                                .strip();
        if (status == 0 && !output.isBlank() && !ADMITS_FAILURE.matcher(output).find()) {
            return new GaveUp("what " + command.name() + " printed was not understood as a plan" + said);
        }
        return command.gaveUp(status)
                ? new GaveUp(command.name() + " found no plan" + said)
                : new Crashed(command.name() + " crashed with exit status " + status + said);
    }

    /** Fast Downward proves what it says. POPF's search is incomplete, so its word counts only with our own proof. */
    private PlanResult noPlan(PlanRequest request) {
        Budget budget = new Budget(request.timeout());
        try {
            Grounding grounding = new Grounding(request.domain(), request.problem(), budget);
            if (command.dialect() == PlannerCommand.Dialect.FAST_DOWNWARD
                    || new Prover(grounding, request.problem(), budget)
                            .refutes(request.problem().goal(), 100_000_000)) {
                return new NoPlan(Explainer.explain(grounding, request.problem(), budget));
            }
            return new GaveUp(command.name() + " found no plan, and it is not proved that there is none");
        } catch (Budget.Exceeded limit) {
            return new GaveUp(command.name() + " found no plan; " + limit.reason());
        }
    }

    /** The last run of lines that are steps; planners print chatter around a plan, and some print several plans. */
    private static Plan steps(String text, Domain domain) {
        List<String> lines = new ArrayList<>();
        boolean broken = false;
        for (String line : text.lines().toList()) {
            Matcher step = STEP.matcher(line.length() < 10_000 ? inUsualLayout(line) : line);
            if (line.length() < 10_000
                    && step.matches()
                    && domain.action(step.group(3)).isPresent()) {
                lines.subList(0, broken ? lines.size() : 0).clear();
                lines.add(Objects.toString(step.group(1), "") + step.group(2) + Objects.toString(step.group(4), ""));
                broken = false;
            } else {
                broken |= !line.isBlank() && !line.strip().matches(";[^;]*");
            }
        }
        Plan read = new PddlReader().parsePlan(String.join("\n", lines));
        boolean temporal = read.temporal() && domain.actions().stream().anyMatch(Durative.class::isInstance);
        return new Plan(
                read.steps().stream()
                        .map(step -> domain.action(step.action()).orElseThrow() instanceof Durative
                                ? step
                                : new PlanStep(step.action(), step.arguments(), step.time(), 0))
                        .sorted(Comparator.comparingDouble(PlanStep::time))
                        .toList(),
                temporal);
    }

    private static String inUsualLayout(String line) {
        return WITH_COST
                .matcher(BARE_STEP.matcher(line).replaceFirst("$1: ($2)"))
                .replaceFirst("[$1]");
    }

    private static String tail(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - KEPT_OUTPUT));
            return new String(in.readNBytes(KEPT_OUTPUT), UTF_8);
        }
    }

    /** Children are listed first, since a dead parent no longer has any. */
    private static void kill(ProcessHandle process) {
        List<ProcessHandle> family = process.descendants().toList();
        process.destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
    }
}
