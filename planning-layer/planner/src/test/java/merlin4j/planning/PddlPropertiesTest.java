package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import merlin4j.input.InputException;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.PlanResult.Refused;
import merlin4j.testing.RandomTasks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties over seeded random tasks; -Dmerlin.tasks=N tries more of them. */
class PddlPropertiesTest {
    private static final int TASKS = Integer.getInteger("merlin.tasks", 600);
    private static final PddlReader READER = new PddlReader();

    private record Task(int seed, Domain domain, Problem problem) {
        static Task of(int seed, boolean temporal) {
            RandomTasks texts = new RandomTasks(seed, temporal);
            Domain domain = READER.parseDomain(texts.domain());
            return new Task(seed, domain, READER.parseProblem(texts.problem(), domain));
        }

        PlanResult plan(String planner) {
            return Planners.named(planner).plan(new PlanRequest(domain, problem, Duration.ofSeconds(10)));
        }

        boolean accepts(List<PlanStep> steps, boolean temporal) {
            return PlanValidator.validate(domain, problem, new Plan(steps, temporal)) instanceof Valid;
        }

        List<PlanStep> allSteps() {
            List<PlanStep> steps = new ArrayList<>();
            Evaluator evaluator = new Evaluator(domain, problem.objects());
            for (Action action : domain.actions()) {
                double duration = action.duration().isEmpty()
                        ? 0
                        : ((Constant) action.duration().get(0).limit()).value();
                evaluator.each(
                        action.parameters(),
                        Bindings.NONE,
                        bindings -> steps.add(new PlanStep(
                                action.name(),
                                action.parameters().stream()
                                        .map(parameter -> bindings.resolve(parameter.name()))
                                        .toList(),
                                0,
                                duration)));
            }
            return steps;
        }

        @Override
        public String toString() {
            return "seed " + seed + "\n" + PddlWriter.write(domain) + PddlWriter.write(problem);
        }
    }

    private record World(Set<Atom> facts, double number) {
        Facts asFacts() {
            return Facts.of(
                    facts, Map.of(Fluent.of("n"), number, Fluent.of("k", "k1"), 1.0, Fluent.of("k", "o2"), 3.0));
        }
    }

    /** The length of a shortest plan, by breadth-first search with the evaluator alone; -1 if there is none. */
    private static int shortest(Task task) {
        Evaluator evaluator = new Evaluator(task.domain(), task.problem().objects());
        List<BoundStep> steps = BoundStep.bind(evaluator, new Plan(task.allSteps(), false));
        World first = new World(task.problem().facts(), task.problem().values().get(Fluent.of("n")));
        Map<World, Integer> depth = new HashMap<>(Map.of(first, 0));
        for (Deque<World> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
            World world = open.remove();
            Situation now = evaluator.in(world.asFacts());
            if (now.holds(task.problem().goal())) {
                return depth.get(world);
            }
            for (BoundStep step : steps) {
                if (now.holds(step.action().atStart(), step.bindings())) {
                    Delta delta = now.changes(step.action().endEffects(), step.bindings(), now);
                    Set<Atom> facts = new HashSet<>(world.facts());
                    facts.addAll(delta.facts().keySet());
                    facts.removeIf(fact -> !delta.facts().getOrDefault(fact, true));
                    World next = new World(facts, delta.values().getOrDefault(Fluent.of("n"), world.number()));
                    if (depth.putIfAbsent(next, depth.get(world) + 1) == null) {
                        open.add(next);
                    }
                }
            }
        }
        return -1;
    }

    @Test
    void whatIsWrittenReadsBackEqual() {
        for (int seed = 0; seed < TASKS; seed++) {
            Task task = Task.of(seed, seed % 2 == 0);
            Domain domain = READER.parseDomain(PddlWriter.write(task.domain()));
            assertThat(domain).isEqualTo(task.domain());
            assertThat(READER.parseProblem(PddlWriter.write(task.problem()), domain))
                    .isEqualTo(task.problem());
        }
    }

    @Test
    void damagedTextIsReadOrRefusedWithAPlace() {
        int refused = 0;
        for (int seed = 0; seed < 5 * TASKS; seed++) {
            Random random = new Random(seed);
            List<String> tokens =
                    new ArrayList<>(List.of(new RandomTasks(seed, true).domain().split("(?<=[ ()])|(?=[()])")));
            tokens.set(
                    random.nextInt(tokens.size()),
                    random.nextBoolean() ? "" : tokens.get(random.nextInt(tokens.size())));
            try {
                READER.parseDomain(String.join("", tokens));
            } catch (InputException e) {
                refused++;
                assertThat(e.diagnostics()).isNotEmpty().allMatch(error -> error.line() > 0 && error.column() > 0);
            }
        }
        assertThat(refused).isGreaterThan(TASKS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "auto", "pddl4j"})
    void aPlannerAgreesWithExhaustiveSearch(String planner) {
        Set<Class<?>> answers = new HashSet<>();
        for (int seed = 0; seed < TASKS; seed++) {
            Task task = Task.of(seed, false);
            PlanResult result = task.plan(planner);
            answers.add(result.getClass());
            if (!(result instanceof Refused && planner.equals("pddl4j"))) {
                assertThat(result).as("%s", task).isInstanceOf(shortest(task) < 0 ? NoPlan.class : Found.class);
            }
        }
        assertThat(answers).contains(Found.class, NoPlan.class);
    }

    @Test
    void theValidatorRejectsAShortestPlanThatLacksAStepOrHasAStrangeOne() {
        int mutated = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            Task task = Task.of(seed, false);
            if (task.plan("native") instanceof Found found
                    && found.plan().steps().size() == shortest(task)) {
                for (int i = 0; i < found.plan().steps().size(); i++, mutated++) {
                    List<PlanStep> steps = new ArrayList<>(found.plan().steps());
                    PlanStep dropped = steps.remove(i);
                    assertThat(task.accepts(steps, false)).as("%s", task).isFalse();
                    steps.add(i, new PlanStep(dropped.action(), List.of("k1", "o2", "k1"), dropped.time(), 0));
                    assertThat(task.accepts(steps, false)).isFalse();
                }
            }
        }
        assertThat(mutated).isGreaterThan(TASKS / 20);
    }

    @Test
    void aTemporalPlanIsValidAndNoPlanIsNeverSaidWhereRandomPlansFindOne() {
        for (int seed = 0; seed < TASKS; seed++) {
            Task task = Task.of(seed, true);
            PlanResult result = task.plan("native");
            assertThat(result).as("%s", task).isNotInstanceOfAny(Crashed.class, Refused.class);

            List<PlanStep> steps = task.allSteps();
            Random random = new Random(seed);
            for (int attempt = 0; attempt < 100 && result instanceof NoPlan && !steps.isEmpty(); attempt++) {
                List<PlanStep> guess = random.ints(random.nextInt(1, 5), 0, steps.size())
                        .mapToObj(steps::get)
                        .map(step -> new PlanStep(step.action(), step.arguments(), random.nextInt(8), step.duration()))
                        .toList();
                assertThat(task.accepts(guess, true))
                        .as("%s%s", task, new Plan(guess, true))
                        .isFalse();
            }
        }
    }
}
