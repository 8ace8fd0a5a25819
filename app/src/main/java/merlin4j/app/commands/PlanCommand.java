package merlin4j.app.commands;

import java.time.Duration;
import java.util.concurrent.Callable;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.PddlPair;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.PlanResult.Refused;
import merlin4j.planning.Planner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code merlin plan}. */
@Command(description = "Print a plan for a PDDL problem, or say why there is none.")
public final class PlanCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private final PddlPair pair = new PddlPair();

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Option(names = "--timeout", paramLabel = "TIME", description = "When to give up (default: 30s).")
    private String timeout = "30s";

    public PlanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Planner chosen = OptionValues.planner(planner);
        Duration limit = OptionValues.duration("--timeout", timeout);
        PddlReader reader = new PddlReader(terminal::report);
        Domain domain = reader.readDomain(pair.domain);
        Problem problem = reader.readProblem(pair.problem, domain);
        PlanResult result = chosen.plan(new PlanRequest(domain, problem, limit));
        if (result instanceof Found found) {
            terminal.out().print(found.plan());
            terminal.out()
                    .println("; "
                            + ValidateCommand.summary(found.plan(), problem, (Valid)
                                    PlanValidator.validate(domain, problem, found.plan()))
                            + ", by " + found.planner());
        } else if (Thread.currentThread().isInterrupted()) {
            return ExitStatus.INTERRUPTED;
        } else if (result instanceof NoPlan none) {
            terminal.err().println("No plan exists: " + none.explanation());
        } else if (result instanceof GaveUp gaveUp) {
            terminal.complain("gave up: " + gaveUp.reason());
        } else {
            terminal.complain(result instanceof Refused refused ? refused.reason() : ((Crashed) result).reason());
        }
        return status(result);
    }

    static int status(PlanResult result) {
        if (result instanceof Found || result instanceof NoPlan) {
            return result instanceof Found ? ExitStatus.DONE : ExitStatus.NO;
        }
        return result instanceof Refused ? ExitStatus.BAD_INPUT : ExitStatus.GAVE_UP;
    }
}
