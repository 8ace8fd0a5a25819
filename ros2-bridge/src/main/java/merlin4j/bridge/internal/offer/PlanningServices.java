package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.bridge.internal.KantNotes;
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
public final class PlanningServices {
    private final Robot robot;
    private final Planner planner;
    private final Duration planningTime;
    /** The goals of the running {@code execute} that nobody has set again since it began. */
    private final Set<Entry> taken = new HashSet<>();

    public PlanningServices(Robot robot, Planner planner, Duration planningTime) {
        this.robot = robot;
        this.planner = planner;
        this.planningTime = planningTime;
    }

    /** A goal that is set again is for the next {@code execute}, and outlives the one that it replaces. */
    public void noteSaved(Entry entry) {
        taken.remove(entry);
    }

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
        KantNotes notes = new KantNotes(robot.knowledge());
        return reply.with("has_solution", true)
                .with(
                        "plan",
                        found.plan().steps().stream()
                                .sorted(Comparator.comparingDouble(PlanStep::time))
                                .map(step -> Map.of(
                                        "action_name",
                                        notes.spelling("action", step.action()),
                                        "objects",
                                        notes.objects(step.arguments())))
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

    /** As in MERLIN2, its goals are deleted however it ends. */
    private Skill<Message> execute(ServerGoal goal) {
        List<Condition> goals = robot.knowledge().goals().getAll();
        return run -> {
            goals.stream().map(Entry.GoalEntry::new).forEach(taken::add);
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
                robot.knowledge()
                        .commit(Batch.of(taken.stream().map(Change::delete).toList())
                                .from("executor"));
                taken.clear();
                if (outcome instanceof Outcome.Aborted) {
                    goal.abort(result);
                } else if (!outcome.succeeded()) {
                    goal.canceled(result);
                }
                run.end(outcome.map(done -> result));
            });
        };
    }
}
