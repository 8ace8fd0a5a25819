package merlin4j.planning.internal.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;

/** Says, in the domain's own terms, why a goal that is proved out of reach is so. */
public final class Explainer {
    private static final int GOALS_EXPLAINED = 3;
    private static final int MAX_DEPTH = 4;
    private static final long WORK_PER_PROOF = 10_000_000;
    private static final long WORK_IN_ALL = 200_000_000;

    private final Evaluator evaluator;
    private final Problem problem;
    private final Situation start;
    private final Prover prover;
    private final Shortfall shortfall;
    private final Budget budget;

    private Explainer(Grounding grounding, Problem problem, Budget budget) {
        this.evaluator = grounding.evaluator();
        this.problem = problem;
        this.start = evaluator.in(Facts.of(problem.facts(), problem.values()));
        this.prover = new Prover(grounding, problem, budget);
        this.shortfall = new Shortfall(grounding, problem, budget);
        this.budget = budget;
    }

    public static String explain(Grounding grounding, Problem problem, Budget budget) {
        try {
            return new Explainer(grounding, problem, budget.fork()).explain();
        } catch (Budget.Exceeded late) {
            return problem.goal() + " is out of reach; there was no time left to find out why.";
        }
    }

    private String explain() {
        RootCauses excuses = new RootCauses(evaluator, start, prover.reach(), budget);
        List<Condition> lacking = excuses.lackingParts(problem.goal());
        if (lacking.isEmpty()) {
            return shortfall.find().orElseGet(() -> conflict(excuses));
        }
        List<String> sentences = new ArrayList<>();
        for (Condition goal : lacking.subList(0, Math.min(GOALS_EXPLAINED, lacking.size()))) {
            RootCauses.Excuse excuse = excuses.of(goal);
            sentences.add(goal + " is out of reach"
                    + (excuse.chain().isEmpty() ? "" : ": " + String.join("; ", excuse.chain())) + ".");
            if (!excuse.wishes().isEmpty() && !excuse.wishes().contains(goal)) {
                sentences.add("It would be within reach if " + list(excuse.wishes()) + " held.");
            }
        }
        if (lacking.size() > GOALS_EXPLAINED) {
            sentences.add((lacking.size() - GOALS_EXPLAINED) + " more of the goal's parts are out of reach too.");
        }
        return String.join(" ", sentences);
    }

    /** Each part seems within reach alone, so the fewest that cannot hold together are sought. */
    private String conflict(RootCauses excuses) {
        List<Condition> core = core(Conjuncts.of(problem.goal(), evaluator), this::refuted);
        if (core.size() != 1) {
            return "the goals " + list(core) + " exclude each other: no sequence of actions makes them true together.";
        }
        Optional<TimedLiteral> ending = problem.timedLiterals().stream()
                .filter(literal -> literal.atom().equals(core.get(0)))
                .max(Comparator.comparingDouble(TimedLiteral::time))
                .filter(last -> !last.holds() && start.holds(last.atom()));
        if (ending.isPresent()) {
            return core.get(0) + " ends at " + Quantities.format(ending.get().time())
                    + " s, and the goal must still hold after that; no sequence of actions makes it true again.";
        }
        List<String> chain = new ArrayList<>();
        Set<Condition> seen = new HashSet<>(core);
        List<Condition> needs = core;
        while (needs.size() == 1 && chain.size() < MAX_DEPTH) {
            Optional<Achievers.Way> way = Achievers.of(needs.get(0), evaluator, excuses::lacks, true).stream()
                    .filter(candidate -> Collections.disjoint(candidate.needs(), seen))
                    .min(Comparator.comparingLong(candidate -> candidate.needs().stream()
                            .filter(need -> !start.holds(need))
                            .count()))
                    .filter(candidate -> refuted(candidate.needs()));
            if (way.isEmpty()) {
                break;
            }
            Condition wanted = needs.get(0);
            needs = core(way.get().needs(), this::refuted);
            seen.addAll(needs);
            chain.add((way.get().step().isEmpty() ? wanted : way.get().step()) + " needs " + list(needs));
        }
        chain.add(
                needs.size() == 1
                        ? "no sequence of actions leads to " + start.describe(needs.get(0))
                        : "these never hold together");
        return core.get(0) + " is out of reach: " + String.join("; ", chain) + ".";
    }

    /** Drops, in shrinking blocks, whatever the rest is still impossible without. */
    static <T> List<T> core(List<T> items, Predicate<List<T>> impossible) {
        List<T> core = new ArrayList<>(items);
        for (int block = Integer.highestOneBit(core.size()); block > 0; block /= 2) {
            for (int end = core.size(); end > 0; end -= block) {
                List<T> rest = new ArrayList<>(core);
                rest.subList(Math.max(0, end - block), end).clear();
                core = !rest.isEmpty() && impossible.test(rest) ? rest : core;
            }
        }
        return core;
    }

    private boolean refuted(List<Condition> conditions) {
        return budget.spent() < WORK_IN_ALL && prover.refutes(new And(conditions), WORK_PER_PROOF);
    }

    static String list(Collection<?> items) {
        List<String> texts = items.stream().map(Object::toString).toList();
        return texts.size() < 2
                ? String.join("", texts)
                : String.join(", ", texts.subList(0, texts.size() - 1)) + " and " + texts.get(texts.size() - 1);
    }
}
