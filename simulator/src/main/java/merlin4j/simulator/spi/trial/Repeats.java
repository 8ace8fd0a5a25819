package merlin4j.simulator.spi.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Effect;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.team.TeamSpec;

/**
 * Counts how often each irreversible step is done for one duty, or for the mission. A count starts anew once other steps or
 * the world have undone all that the step achieved, as loading does for unloading.
 */
final class Repeats {
    private static final String STEP = "step ";

    private record Owed(String step, long duty) {}

    private final Map<Owed, Map<State, Integer>> counts = new HashMap<>();
    private final Map<String, Set<Entry>> achieved = new HashMap<>();
    private final Set<String> concluded = new HashSet<>();
    private final List<Observed.Repeat> found = new ArrayList<>();

    /** In a team, the actions that achieve only what is each robot's own. */
    private final Set<String> personal;

    Repeats(Scenario scenario) {
        Set<String> own = TeamSpec.of(scenario).map(TeamSpec::own).orElse(Set.of());
        personal = scenario.definition().domain().actions().stream()
                .filter(action -> Formulas.find(action, Effect.Add.class).stream()
                        .allMatch(add -> own.contains(add.atom().predicate())))
                .map(Action::name)
                .collect(Collectors.toSet());
    }

    static String actionOf(String step) {
        return step.substring(1).split("[ )]", 2)[0];
    }

    private String key(String robot, String step) {
        return personal.contains(actionOf(step)) ? robot + step : step;
    }

    void begun(String robot, String name, State act, long duty, double time) {
        String step = key(robot, name);
        Owed owed = new Owed(step, duty);
        if (concluded.remove(step) && achieved.getOrDefault(step, Set.of()).isEmpty()) {
            counts.remove(owed);
        }
        achieved.putIfAbsent(step, new HashSet<>());
        int count =
                counts.computeIfAbsent(owed, unseen -> new IdentityHashMap<>()).merge(act, 1, Integer::sum);
        if (count > 1) {
            found.add(new Observed.Repeat(name, count, time));
        }
    }

    void concluded(String robot, String step) {
        concluded.add(key(robot, step));
    }

    void committed(String robot, Commit commit) {
        boolean ofEffects = PlanExecutor.isOfSteps(commit) && !PlanExecutor.isOfBodies(commit);
        if (achieved.isEmpty() || !(ofEffects || commit.source().equals("simulation"))) {
            return;
        }
        Set<Entry> own = ofEffects ? achieved.get(key(robot, commit.source().substring(STEP.length()))) : null;
        for (Change change : commit.changes()) {
            if (!change.saves()) {
                achieved.values().forEach(facts -> facts.remove(change.entry()));
            } else if (own != null && change.entry() instanceof Entry.FactEntry) {
                own.add(change.entry());
            }
        }
    }

    List<Observed.Repeat> found() {
        return List.copyOf(found);
    }
}
