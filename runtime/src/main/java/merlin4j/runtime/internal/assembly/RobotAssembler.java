package merlin4j.runtime.internal.assembly;

import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.executive.Key;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.WallClock;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.pddl.Condition.And;
import merlin4j.planning.Planner;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Speaker;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.World;

/** Puts one robot together from its scenario and from the equipment that the extensions offer. */
public final class RobotAssembler {
    /** The note that says when the clock of a simulation stood at 0. */
    private static final String ORIGIN = "clock-origin";

    private final Scenario scenario;
    private final MissionDefinition definition;
    private final Host host;
    private final List<Equipment> equipment;

    public RobotAssembler(Scenario scenario, Host host, List<Equipment> equipment) {
        this.scenario = scenario;
        this.definition = scenario.definition();
        this.host = host;
        this.equipment = equipment;
    }

    public AssembledRobot assemble(KnowledgeBase knowledge, Planner planner) {
        return assemble(knowledge, planner, Batch.of(), robot -> {});
    }

    /** {@code notes} are committed with the file's knowledge, and {@code restore} has the robot before its equipment does. */
    AssembledRobot assemble(KnowledgeBase knowledge, Planner planner, Batch notes, Consumer<AssembledRobot> restore) {
        Robot.Builder builder = Robot.on(host.loop(), knowledge)
                .warnings(host::warn)
                .planner(planner)
                .world(definition.world())
                .limits(definition.limits());
        fitVoice(builder);
        Optional<TopologicalNavigator> navigator = scenario.world().map(this::navigator);
        navigator.ifPresent(builder::navigator);
        Optional<Battery> battery = definition
                .world()
                .battery()
                .flatMap(followed -> Equipment.first(equipment, part -> part.battery(navigator)));
        battery.ifPresent(builder::battery);
        equipment.forEach(part -> part.configure(builder));

        loadKnowledge(knowledge, notes);
        Robot robot = builder.build();
        loadBehaviour(robot);

        AssembledRobot assembled = new AssembledRobot(robot, host.loop(), planner, navigator, battery, equipment);
        Supervisor.of(robot).keep(definition.schedule(), clock(knowledge));
        scenario.world().map(World::usualSpeed).ifPresent(Supervisor.of(robot)::expectSpeed);
        restore.accept(assembled);
        equipment.forEach(part -> part.attach(assembled));
        return assembled;
    }

    /** A simulation that names no start begins now, or where it had come to if that is later. */
    private WallClock clock(KnowledgeBase knowledge) {
        EventLoop loop = host.loop();
        ZoneId zone = definition.schedule().zone();
        Optional<Instant> starts = Shift.of(scenario).starts();
        boolean shown = !definition.schedule().isEmpty()
                || scenario.settings().first(Shift.class).flatMap(Shift::starts).isPresent();
        Optional<InstantSource> given = host.options().first(InstantSource.class);
        if (given.isPresent() || (starts.isEmpty() && !loop.isVirtual())) {
            return WallClock.of(given.orElse(InstantSource.system()), zone, loop, shown);
        }
        Instant origin = starts.orElseGet(() -> {
            Instant fresh = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(loop.nanos() / 1_000_000_000);
            return Snapshot.of(knowledge)
                    .note(ORIGIN)
                    .filter(any -> loop.nanos() > 0)
                    .map(Instant::parse)
                    .filter(fresh::isBefore)
                    .orElse(fresh);
        });
        if (shown && starts.isEmpty()) {
            knowledge.commit(Batch.of(Change.save(new NoteEntry(ORIGIN, origin.toString())))
                    .from("clock"));
        }
        return WallClock.from(origin, zone, loop, shown);
    }

    private void fitVoice(Robot.Builder builder) {
        Speaker speaker = Equipment.first(equipment, Equipment::speaker).orElseThrow();
        builder.speaker(speaker);
        Equipment.first(equipment, part -> part.listener(speaker, builder.events()))
                .ifPresent(builder::listener);
    }

    private TopologicalNavigator navigator(World world) {
        Base base = Equipment.first(equipment, part -> part.base(world))
                .orElseThrow(() -> scenario.origin()
                        .error(
                                "no equipment gives this robot a base",
                                "A simulated one needs merlin4j-simulator on the class path."));
        return new TopologicalNavigator(
                world.layout().graph(),
                base,
                world.layout().profile(),
                world.start(),
                definition.limits().attempts());
    }

    private void loadKnowledge(KnowledgeBase knowledge, Batch notes) {
        knowledge.commit(Batch.of(definition.domain())
                .and(Batch.of(definition.problem().withGoal(new And(List.of()))))
                .and(notes)
                .from("mission file"));
    }

    private void loadBehaviour(Robot robot) {
        definition.bodies().forEach(robot.actions()::bind);
        definition.blackboard().forEach((name, value) -> robot.blackboard().put(new Key<>(name, String.class), value));
        robot.expect(definition.problem().timedLiterals());
    }
}
