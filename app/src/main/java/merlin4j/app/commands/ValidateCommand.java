package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import merlin4j.app.options.PddlPair;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict;
import merlin4j.pddl.Verdict.Invalid;
import merlin4j.pddl.Verdict.Valid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code merlin validate}. */
@Command(description = "Check that a plan solves a PDDL problem.")
public final class ValidateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private final PddlPair pair = new PddlPair();

    @Parameters(
            index = "2",
            paramLabel = "PLAN",
            description = "A plan: (name args) a line, with times if it is temporal.")
    private Path planFile = Path.of("");

    public ValidateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        PddlReader reader = new PddlReader(terminal::report);
        Domain domain = reader.readDomain(pair.domain);
        Problem problem = reader.readProblem(pair.problem, domain);
        Plan plan = reader.readPlan(planFile);
        Verdict verdict = PlanValidator.validate(domain, problem, plan);
        if (verdict instanceof Valid valid) {
            terminal.out().println("The plan is valid: " + summary(plan, problem, valid) + ".");
            return ExitStatus.DONE;
        }
        terminal.out().println("The plan is invalid: " + ((Invalid) verdict).reason() + ".");
        return ExitStatus.NO;
    }

    static String summary(Plan plan, Problem problem, Valid verdict) {
        return plan.steps().size()
                + (plan.steps().size() == 1 ? " step" : " steps")
                + (plan.temporal() ? ", makespan " + Quantities.format(plan.makespan(), 3) : "")
                + (problem.metric().isPresent()
                        ? ", metric " + Quantities.format(Math.rint(verdict.value() * 1e6) / 1e6)
                        : "");
    }
}
