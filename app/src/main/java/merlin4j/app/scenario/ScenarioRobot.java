package merlin4j.app.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.Key;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.mission.Robot;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.navigation.internal.Base;
import merlin4j.navigation.internal.SimulatedBase;
import merlin4j.navigation.internal.SimulatedBattery;
import merlin4j.navigation.internal.TopologicalNavigator;
import merlin4j.navigation.internal.WaypointGraph;
import merlin4j.navigation.internal.steering.Pilot;
import merlin4j.navigation.internal.steering.SimulatedHelm;
import merlin4j.pddl.Condition.And;
import merlin4j.planning.Planner;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.TextEar;
import merlin4j.speech.internal.TextSpeaker;

/** A scenario's robot with its knowledge loaded: in the simulator, with its script set going, or on real equipment. */
public final class ScenarioRobot implements AutoCloseable {
    private final Robot robot;
    private final EventLoop loop;
    private final Planner planner;
    private final List<Equipment> equipment;
    private final TextEar typed;
    private final Optional<SimulatedBase> base;
    private final Optional<SimulatedHelm> helm;
    private final Optional<TopologicalNavigator> navigator;

    /** Wholly simulated. */
    public ScenarioRobot(Scenario scenario, EventLoop loop, KnowledgeBase knowledge, Planner planner, long seed) {
        this(scenario, loop, knowledge, planner, seed, List.of());
    }

    /** Each port comes from the first equipment that has it. */
    public ScenarioRobot(
            Scenario scenario,
            EventLoop loop,
            KnowledgeBase knowledge,
            Planner planner,
            long seed,
            List<Equipment> equipment) {
        this.loop = loop;
        this.planner = planner;
        this.equipment = equipment;
        MissionFile file = scenario.file();
        Script script = scenario.kind() == RobotKind.SIM ? scenario.script() : Script.NONE;
        Robot.Builder builder = Robot.on(loop, knowledge)
                .planner(planner)
                .world(file.world())
                .limits(file.limits())
                .aroundSteps(new Saboteur(script.failures(), seed));
        if (scenario.kind() == RobotKind.SIM) {
            builder.simulated();
        }
        typed = new TextEar(script.replies());
        Speaker speaker = fitted(Equipment::speaker).orElseGet(TextSpeaker::new);
        builder.speaker(speaker)
                .listener(fitted(part -> part.listener(speaker, builder.events()))
                        .orElseGet(() -> new Dialogue(typed, speaker, builder.events(), scenario.grammars())));
        Optional<WaypointGraph> graph =
                scenario.world().map(world -> world.layout().graph());
        Optional<Base> real = fitted(Equipment::base);
        base = scenario.world()
                .filter(world -> real.isEmpty())
                .map(world -> world.layout().baseAt(loop, graph.orElseThrow().get(world.start())));
        navigator = scenario.world()
                .map(world -> new TopologicalNavigator(
                        graph.orElseThrow(),
                        real.orElseGet(base::orElseThrow),
                        world.layout().profile().tolerance(),
                        world.start()));
        navigator.ifPresent(builder::navigator);
        helm = base.map(wheels -> new SimulatedHelm(
                loop,
                wheels,
                scenario.world().orElseThrow().layout(),
                script.person().map(Stroll::walker)));
        fitted(Equipment::battery)
                .or(() ->
                        file.world().battery().flatMap(bound -> base).map(wheels -> battery(scenario, wheels, script)))
                .ifPresent(builder::battery);
        knowledge.commit(Batch.of(file.domain())
                .and(Batch.of(file.problem().withGoal(new And(List.of()))))
                .from("mission file"));
        robot = builder.build();
        file.bodies().forEach(robot.actions()::bind);
        file.blackboard().forEach((name, value) -> robot.blackboard().put(new Key<>(name, String.class), value));
        fitted(Equipment::helm)
                .or(() -> helm)
                .ifPresent(fitted -> robot.blackboard()
                        .put(
                                SteeringSteps.PILOT,
                                new Pilot(
                                        fitted,
                                        navigator.orElseThrow(),
                                        scenario.world().orElseThrow().layout().profile())));
        robot.expect(file.problem().timedLiterals());
        script.cues().forEach(cue -> loop.after(cue.at(), () -> play(cue)));
        equipment.forEach(part -> part.attach(this));
    }

    private <T> Optional<T> fitted(Function<Equipment, Optional<T>> port) {
        return equipment.stream()
                .map(port)
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(found -> found);
    }

    private Battery battery(Scenario scenario, SimulatedBase wheels, Script script) {
        List<String> chargers = scenario.world().orElseThrow().chargers();
        return new SimulatedBattery(
                loop,
                wheels,
                () -> navigator.orElseThrow().place().filter(chargers::contains).isPresent(),
                script.rates(),
                script.charge());
    }

    private void play(Script.Cue cue) {
        if (!cue.description().isEmpty()) {
            robot.events().emit(new WorldChanged(cue.description()));
        }
        try {
            cue.happening().accept(this);
        } catch (KnowledgeException refused) {
            robot.events().emit(new WorldChanged("refused: " + refused.reason()));
        }
    }

    public Robot robot() {
        return robot;
    }

    public EventLoop loop() {
        return loop;
    }

    public Planner planner() {
        return planner;
    }

    /** Where typed replies go, unless equipment does the listening. */
    public TextEar typed() {
        return typed;
    }

    /** Where the simulated person is, if there is one. */
    public Optional<Pose> walker() {
        return helm.flatMap(SimulatedHelm::walker);
    }

    /** Empty on a real base. */
    public Optional<SimulatedBase> base() {
        return base;
    }

    public Optional<TopologicalNavigator> navigator() {
        return navigator;
    }

    @Override
    public void close() {
        robot.close();
    }
}
