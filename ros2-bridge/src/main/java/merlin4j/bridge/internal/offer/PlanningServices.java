package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.executive.States;
import merlin4j.input.InputException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Knowledge;
import merlin4j.mission.Robot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.ServerGoal;

/** MERLIN2's planning layer: generating PDDL, planning, dispatching a plan, and all three for the stored goals. */
public record PlanningServices(Robot robot, Planner planner, Duration planningTime) {

    /** {@code nodes} gives the offers of a node by its name. */
    public void offer(Function<String, ServerNode> nodes) {
        nodes.apply("pddl_generator_node").service("generate_pddl", "merlin2_msgs/GeneratePddl", (request, reply) -> {
            Knowledge known = robot.knowledge().snapshot();
            return reply.with("domain", PddlWriter.write(known.domain()))
                    .with("problem", PddlWriter.write(known.problem()));
        });
        nodes.apply("planner_node")
                .slowService(
                        "generate_plan",
                        "merlin2_msgs/GeneratePlan",
                        (request, reply) -> Skills.blocking(worker -> plan(request, reply)));
        nodes.apply("plan_dispatcher_node")
                .task("dispatch_plan", "merlin2_msgs/DispatchPlan", ActionServer.Policy.REPLACE, this::dispatch);
        nodes.apply("executor_node")
                .action("execute", "merlin2_msgs/Execute", ActionServer.Policy.REPLACE, this::execute);
    }

    private Message plan(Message request, Message reply) {
        PlanResult result;
        try {
            Domain domain = new PddlReader().parseDomain(request.text("domain"));
            result = Planners.validated(planner)
                    .plan(new PlanRequest(
                            domain, new PddlReader().parseProblem(request.text("problem"), domain), planningTime));
        } catch (InputException e) {
            throw new AbortException(Cause.ERROR, e.diagnostics().get(0).toString());
        }
        if (!(result instanceof PlanResult.Found found)) {
            throw new AbortException(Cause.CONDITION_UNMET, whyNot(result));
        }
        return reply.with("has_solution", true)
                .with(
                        "plan",
                        found.plan().steps().stream()
                                .sorted(Comparator.comparingDouble(PlanStep::time))
                                .map(step -> Map.of("action_name", step.action(), "objects", step.arguments()))
                                .toList());
    }

    private static String whyNot(PlanResult result) {
        if (result instanceof PlanResult.NoPlan none) {
            return "no plan exists: " + none.explanation();
        } else if (result instanceof PlanResult.GaveUp limit) {
            return limit.reason();
        }
        return result instanceof PlanResult.Refused refusal ? refusal.reason() : ((PlanResult.Crashed) result).reason();
    }

    private Skill<Done> dispatch(Message goal) {
        List<Message> steps = goal.messages("plan");
        return robot.dispatch(new Plan(
                IntStream.range(0, steps.size())
                        .mapToObj(i -> new PlanStep(
                                steps.get(i).text("action_name"), steps.get(i).texts("objects"), i, 0))
                        .toList(),
                false));
    }

    /** A goal that has been reached is one no longer, as in KANT, where it turns into a fact. */
    private Skill<Message> execute(ServerGoal goal) {
        List<Condition> goals = robot.knowledge().goals().getAll();
        return run -> {
            AtomicBoolean planned = new AtomicBoolean();
            run.keep(robot.events()
                    .subscribe((time, event) -> planned.compareAndSet(false, event instanceof Event.PlanFound)));
            run.start(robot.perform(States.fromSkill(context -> context.achieve(Condition.all(goals))), 0), outcome -> {
                Message result = goal.type()
                        .result()
                        .create()
                        .with("generate_pddl", true)
                        .with("generate_plan", planned.get() || outcome.succeeded())
                        .with("dispatch_plan", outcome.succeeded());
                if (outcome.succeeded()) {
                    robot.knowledge()
                            .commit(Batch.of(goals.stream()
                                            .map(Entry.GoalEntry::new)
                                            .map(Change::delete)
                                            .toList())
                                    .from("executor"));
                } else if (outcome instanceof Outcome.Aborted) {
                    goal.abort(result);
                } else {
                    goal.canceled(result);
                }
                run.end(outcome.map(done -> result));
            });
        };
    }
}
