package merlin4j.bridge.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.offer.SimulatedDrivers;
import merlin4j.bridge.internal.offer.SimulatedNav2;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.Scenario;
import merlin4j.speech.Speech;
import merlin4j.speech.spi.Grammar;

/** Serves simulated parts on the graph, under a mission's names, as Nav2 and MERLIN2's speech nodes would serve real ones. */
public final class RosStandIn implements AutoCloseable {
    private final Scenario scenario;
    private final RosSettings settings;
    private final RosProfile profile;
    private final EventLoop loop;
    private final Consumer<String> warnings;
    private final RosContext context;

    /** Joins the graph. */
    public RosStandIn(Scenario scenario, EventLoop loop, Consumer<String> warnings) {
        this.scenario = scenario;
        this.settings = RosSettings.of(scenario.settings());
        this.profile = settings.profile();
        this.loop = loop;
        this.warnings = warnings;
        context = new RosContext(RosSettings.config(), warnings);
    }

    public int domain() {
        return context.config().domain();
    }

    private ServerNode node(String name) {
        return new ServerNode(context.node(RosNode.resolve(profile.namespace(), name)), loop, warnings);
    }

    /** Navigation, the pose, the map, velocity commands, the laser and the battery. */
    public void offerBase(SimulatedHardware hardware, Battery battery) {
        ServerNode server = node("merlin_sim");
        SimulatedNav2 nav2 = new SimulatedNav2(server, profile, hardware);
        profile.navigate().ifPresent(nav2::offerNavigation);
        scenario.world().flatMap(world -> world.layout().site().map()).ifPresent(nav2::offerMap);
        new SimulatedDrivers(server, profile, hardware.drive()).offer();
        profile.battery().ifPresent(name -> nav2.offerBattery(name, battery));
    }

    /** {@code said} hears each text that the robot is asked to say. */
    public void offerSpeech(List<String> replies, Consumer<String> said) {
        profile.speak()
                .ifPresent(
                        name -> SpeechServices.offerSpeaking(node("text_to_speech/tts_node"), name, (text, style) -> {
                            said.accept(text);
                            return Speech.silent().say(text);
                        }));
        profile.listen()
                .ifPresent(name -> SpeechServices.offerListening(
                        node("speech_to_text/dialog_manager_node"), name, hearing(replies), Skills.of(() -> {})));
    }

    /** Each scripted reply is matched against all of the mission's grammars, since a goal names none. */
    private Skill<Listener.Heard> hearing(List<String> replies) {
        Listener people = Speech.scripted(new Events(loop), replies.toArray(String[]::new));
        Vocabulary vocabulary = scenario.definition().vocabulary();
        Function<String, List<String>> names = type -> vocabulary.objects().values().stream()
                .filter(object -> vocabulary.types().fits(object.types(), List.of(type)))
                .map(TypedName::name)
                .toList();
        List<Grammar> grammars = Stream.concat(
                        settings.grammarFor(scenario).stream(),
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

    @Override
    public void close() {
        context.close();
    }
}
