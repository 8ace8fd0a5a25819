package merlin4j.simulator.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.spi.Search;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.Atom;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.runtime.spi.AssembledRobot;

/** Where things truly are, which the robots of a simulation learn only by looking. Their own steps move things too. It belongs to the event loop. */
final class Truth implements Search.Oracle, AutoCloseable {
    private static final String KEPT = "script-truth";

    /** Among the settings of a file that has any {@code truth}: what is so at the start. */
    record Start(List<Change> facts) {}

    private final List<Search> searches;
    private final Set<Atom> facts = new LinkedHashSet<>();
    private final List<KnowledgeBase.Watch> watches = new ArrayList<>();
    private Optional<Supervisor> keeper = Optional.empty();

    Truth(List<Search> searches, Start start) {
        this.searches = searches;
        start.facts().forEach(this::apply);
    }

    /** Each must be a fact that is searched for, or its negation. */
    static List<Change> read(Yaml given, List<Search> searches, Vocabulary vocabulary) {
        return given.oneOrMore().stream()
                .map(text -> {
                    Change change = FactChanges.of(new Fragments(vocabulary).fact(text.excerpt()), true);
                    if (!(change.entry() instanceof FactEntry entry)
                            || searches.stream().noneMatch(search -> search.covers(entry.fact()))) {
                        throw text.position()
                                .error(
                                        "no entry of 'search' looks for this",
                                        "What the robot is to know goes under 'facts'.");
                    }
                    return change;
                })
                .toList();
    }

    static void change(AssembledRobot robot, List<Change> changes) {
        changes.forEach(((Truth) robot.robot().blackboard().get(Search.ORACLE))::apply);
    }

    /** The first robot's ledger keeps it for a simulation that is resumed. */
    void attach(AssembledRobot robot, boolean resumed) {
        Supervisor supervisor = Supervisor.of(robot.robot());
        if (keeper.isEmpty()) {
            supervisor.ledger().get(KEPT).filter(any -> resumed).ifPresent(text -> {
                facts.clear();
                text.lines().map(EntryText::parseChange).forEach(this::apply);
            });
            keeper = Optional.of(supervisor);
            keep();
        }
        robot.robot().blackboard().put(Search.ORACLE, this);
        watches.add(robot.robot().knowledge().watch((commit, after) -> {
            if (PlanExecutor.isOfSteps(commit) && !PlanExecutor.isOfBodies(commit)) {
                robot.loop().post(() -> commit.changes().forEach(this::apply));
            }
        }));
    }

    private void apply(Change change) {
        if (change.entry() instanceof FactEntry entry) {
            searches.stream()
                    .filter(search -> search.covers(entry.fact()))
                    .findFirst()
                    .ifPresent(search -> {
                        facts.removeIf(old -> change.saves()
                                ? search.covers(old) && search.subjectOf(old).equals(search.subjectOf(entry.fact()))
                                : old.equals(entry.fact()));
                        if (change.saves()) {
                            facts.add(entry.fact());
                        }
                        keep();
                    });
        }
    }

    private void keep() {
        keeper.ifPresent(robot -> robot.whenUp(() -> robot.ledger()
                .put(KEPT, EntryText.lines(facts.stream().map(Change::add).toList()))));
    }

    @Override
    public boolean holds(Atom fact) {
        return facts.contains(fact);
    }

    @Override
    public void close() {
        watches.forEach(KnowledgeBase.Watch::close);
    }
}
