package merlin4j.runtime.internal.assembly;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import merlin4j.executive.Key;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Progress;
import merlin4j.mission.spi.Supervisor;
import merlin4j.planning.Planner;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.team.TeamSpec;

/** Takes up what a durable store holds of a robot's earlier life: its clock, its place, its world and what it owes. */
public final class Restoration {
    private final Snapshot known;
    private final Scenario scenario;
    private final Host host;
    private final boolean resumed;
    private final long epoch;
    private final RobotKnowledge knowledge;
    private final KnowledgeBase store;

    private Restoration(
            KnowledgeBase store, Snapshot known, Scenario scenario, Host host, boolean resumed, long epoch) {
        this.store = store;
        this.known = known;
        this.scenario = scenario;
        this.host = host;
        this.resumed = resumed;
        this.epoch = epoch;
        knowledge = host.keep(RobotKnowledge.following(store, host));
    }

    /** Sets the clock of the host's loop, which nothing may have used yet. */
    public static Restoration begin(KnowledgeBase store, boolean resumed, Scenario scenario, Host host) {
        Snapshot known = Snapshot.of(store);
        Ledger.Clock clock = Ledger.Clock.storedIn(known).orElse(new Ledger.Clock(0, 0, Instant.now()));
        long down = scenario.target() == Target.ROBOT
                ? Math.max(0, Duration.between(clock.wall(), Instant.now()).toNanos())
                : 0;
        long mission = clock.mission() + down;
        if (resumed) {
            host.loop().startAt(Duration.ofNanos(mission));
        }
        return new Restoration(store, known, scenario, host, resumed, clock.epoch() + (resumed ? 0 : mission));
    }

    /** Empties the store, but for an emergency stop and a pause, which only a person releases. */
    public static void wipe(KnowledgeBase store, Consumer<String> warnings) {
        Doubts.storedIn(Snapshot.of(store))
                .forEach(step -> warnings.accept(
                        "warning: " + step + " was in doubt, and is forgotten with the rest of the store"));
        Set<String> kept = Set.of(Ledger.PREFIX + Supervisor.STOP, Ledger.PREFIX + Supervisor.PAUSE);
        List<Change> changes = new ArrayList<>(store.snapshot()
                .entries()
                .filter(entry -> !(entry instanceof NoteEntry note && kept.contains(note.key())))
                .map(Change::delete)
                .toList());
        Collections.reverse(changes);
        store.commit(Batch.of(changes).from("mission file"));
    }

    /** Has the store take an edited mission file for the one that it was used with: its progress holds, and none of its facts is new. */
    public static void adopt(KnowledgeBase store, Scenario edited) {
        store.commit(Seeding.of(edited.definition(), Snapshot.of(store))
                .note()
                .and(Progress.named(edited.fingerprint()))
                .from("mission file"));
    }

    public RobotKnowledge knowledge() {
        return knowledge;
    }

    /** {@code part} is the robot's part of the scenario, and {@code equipment} gives the parts for it. */
    public AssembledRobot assemble(Scenario part, Function<Scenario, List<Equipment>> equipment, Planner planner) {
        // The other robots of a simulated team have no store, so all must start from the file.
        boolean alone = TeamSpec.of(part).isEmpty() || TeamSpec.isForMember(part);
        Seeding seeding = Seeding.of(part.definition(), known);
        Scenario continued = alone
                ? part.with(seeding.definition(), part.world().map(world -> world.startingAt(place(world))))
                : part;
        seeding.report().filter(report -> alone).ifPresent(host::warn);
        Batch notes = seeding.note().and(resumed ? Batch.of() : Progress.restart(known, scenario.fingerprint()));
        return new RobotAssembler(continued, host, equipment.apply(continued))
                .assemble(knowledge.knowledge(), planner, notes, this::restore);
    }

    private String place(World world) {
        return Progress.place(known).filter(world.layout().names()::contains).orElse(world.start());
    }

    private void restore(AssembledRobot assembled) {
        Robot robot = assembled.robot();
        Supervisor supervisor = Supervisor.of(robot);
        if (resumed) {
            Progress.releasedValues(known)
                    .forEach((name, value) -> robot.blackboard().put(new Key<>(name, String.class), value));
        }
        boolean edited = Progress.mission(known)
                .filter(stored -> !stored.equals(scenario.fingerprint()))
                .isPresent();
        supervisor.restore(new Supervisor.Restart(
                knowledge::stored,
                () -> store.history(0, Integer.MAX_VALUE),
                epoch,
                resumed,
                edited,
                scenario.definition().reactions()));
        knowledge.watchLoss(fault -> host.loop().post(() -> supervisor.setStoreFault(fault)));
        if (supervisor.clock().shown() || !scenario.definition().reactions().isEmpty()) {
            HourLog.keep(assembled, Shift.end(scenario).isPresent());
        }
        if (host.loop().isVirtual()) {
            SimulatedExpiry.keep(assembled, host);
        }
        assembled
                .navigator()
                .ifPresent(navigator -> navigator.watch(news -> supervisor
                        .components()
                        .waypoint()
                        .ifPresent(place -> robot.knowledge().commit(Progress.reached(place)))));
    }
}
