package merlin4j.app.ros;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.app.ExitStatus;
import merlin4j.app.Installation;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.Stroll;
import merlin4j.app.team.MemberOption;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.offer.Offers;
import merlin4j.bridge.internal.offer.SimulatedDrivers;
import merlin4j.bridge.internal.offer.SimulatedNav2;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.navigation.internal.SimulatedBase;
import merlin4j.navigation.internal.SimulatedBattery;
import merlin4j.navigation.internal.WaypointGraph;
import merlin4j.navigation.internal.steering.SimulatedHelm;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.Vocabulary;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.speech.Speech;
import merlin4j.speech.internal.TextSpeaker;
import merlin4j.speech.internal.grammar.Grammar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin sim}. */
@Command(
        description = "Serve a mission's simulated robot on the ROS 2 graph, as Nav2 and MERLIN2's speech nodes would.")
final class SimCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The world, the robot and the replies (default: the apartment demo).")
    private Path file = Installation.example("apartment/care-round.yaml");

    @Option(names = "--ros2", required = true, description = "Serve it on ROS 2.")
    boolean ros2;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Simulate N times as fast as real time, up to 100 (default: 1).")
    private double speed = 1;

    @Mixin
    private final MemberOption member = new MemberOption();

    SimCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (!(speed > 0 && speed <= 100)) {
            throw new UsageException("--speed: expected a number above 0, and 100 at most");
        }
        Scenario scenario = member.readAlone(file, RobotKind.SIM, terminal);
        Scenario.World world = scenario.world()
                .orElseThrow(() ->
                        scenario.origin().error("there is nowhere to simulate", "Add a 'world' with 'waypoints'."));
        RosProfile profile = scenario.ros().profile();
        try (EventLoop loop = EventLoop.virtual(speed);
                RosContext context = new RosContext(RosSettings.config(), terminal::complain)) {
            Function<String, Offers> node = name ->
                    new Offers(context.node(RosNode.resolve(profile.namespace(), name)), loop, terminal::complain);
            offerBase(scenario, world, node.apply("merlin_sim"));
            profile.speak()
                    .ifPresent(name ->
                            SpeechServices.offerSpeaking(node.apply("text_to_speech/tts_node"), name, (text, style) -> {
                                terminal.out().println("said: " + text);
                                return new TextSpeaker().say(text);
                            }));
            profile.listen()
                    .ifPresent(name -> SpeechServices.offerListening(
                            node.apply("speech_to_text/dialog_manager_node"),
                            name,
                            hearing(scenario, loop),
                            Skills.of(() -> {})));
            if (!scenario.script().cues().isEmpty()
                    || !scenario.script().failures().isEmpty()) {
                terminal.complain("warning: 'events' and 'fail' act on a robot's knowledge and steps, so only"
                        + " 'merlin run' and 'merlin serve' play them");
            }
            terminal.complain("simulating " + scenario.file().name() + " on ROS 2 domain "
                    + context.config().domain() + "; stop with Ctrl-C");
            loop.holdOpen();
            loop.<Done>run(run -> {});
            // Being told to stop is how a server ends.
            Thread.interrupted();
        }
        return ExitStatus.DONE;
    }

    private static void offerBase(Scenario scenario, Scenario.World world, Offers offers) {
        RosProfile profile = scenario.ros().profile();
        WaypointGraph graph = world.layout().graph();
        SimulatedBase base = world.layout().baseAt(offers.loop(), graph.get(world.start()));
        SimulatedNav2 nav2 = new SimulatedNav2(offers, profile, base);
        profile.navigate().ifPresent(nav2::offerNavigation);
        world.layout().site().map().ifPresent(nav2::offerMap);
        new SimulatedDrivers(
                        offers,
                        profile,
                        new SimulatedHelm(
                                offers.loop(),
                                base,
                                world.layout(),
                                scenario.script().person().map(Stroll::walker)))
                .offer();
        BooleanSupplier docked = () -> !base.isDriving()
                && world.chargers().stream()
                        .anyMatch(name -> graph.get(name).pose().distanceTo(base.pose())
                                <= world.layout().profile().tolerance());
        Battery battery = new SimulatedBattery(
                offers.loop(),
                base,
                docked,
                scenario.script().rates(),
                scenario.script().charge());
        battery.activate();
        profile.battery().ifPresent(name -> nav2.offerBattery(name, battery));
    }

    /** Each scripted reply is matched against all of the mission's grammars, since a goal names none. */
    private static Skill<Listener.Heard> hearing(Scenario scenario, EventLoop loop) {
        Listener people =
                Speech.scripted(new Events(loop), scenario.script().replies().toArray(String[]::new));
        Vocabulary vocabulary = scenario.file().vocabulary();
        Function<String, List<String>> names = type -> vocabulary.objects().values().stream()
                .filter(object -> vocabulary.types().fits(object.types(), List.of(type)))
                .map(TypedName::name)
                .toList();
        List<Grammar> grammars = Stream.concat(
                        scenario.ros().grammar(scenario).stream(),
                        scenario.grammars().keySet().stream().sorted())
                .distinct()
                .map(file -> Grammar.read(file).withNames(names))
                .toList();
        return people.listen(new Listener.Question(Optional.empty(), type -> List.of(), 1, false))
                .map(heard -> new Listener.Heard(
                        heard.text(),
                        grammars.stream()
                                .flatMap(grammar -> grammar.match(heard.text()).stream())
                                .findFirst()
                                .or(() -> Optional.of(List.<String>of())
                                        .filter(none -> grammars.isEmpty()
                                                || heard.text().matches("yes|no")))
                                .orElseThrow(() -> new AbortException(Cause.CONDITION_UNMET, "it is in no grammar"))));
    }
}
