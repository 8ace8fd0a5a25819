package merlin4j.bridge.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.bridge.internal.standin.Doors;
import merlin4j.bridge.internal.standin.SimulatedDock;
import merlin4j.bridge.internal.standin.SimulatedDrivers;
import merlin4j.bridge.internal.standin.SimulatedFloors;
import merlin4j.bridge.internal.standin.SimulatedLocalisation;
import merlin4j.bridge.internal.standin.SimulatedNav2;
import merlin4j.bridge.internal.standin.SimulatedTopics;
import merlin4j.bridge.internal.standin.StandInPlayer;
import merlin4j.bridge.internal.standin.StandInScript;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.SiteLayout;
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
import merlin4j.ros2.RosDistro;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Scenario;
import merlin4j.speech.Speech;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Phrases;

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
        context = RosSettings.join(warnings);
    }

    public int domain() {
        return context.config().domain();
    }

    private ServerNode node(String name) {
        return new ServerNode(profile.nodeOn(context, RosNode.resolve(profile.namespace(), name)), loop, warnings);
    }

    /** Navigation, the pose, the map, velocity commands, the laser and the battery; and the script's events. */
    public void offerBase(SimulatedHardware hardware, Battery battery, OutsideScript outside) {
        ServerNode server = node("merlin_sim");
        SiteLayout layout = scenario.world().orElseThrow().layout();
        StandInScript script = scenario.settings().first(StandInScript.class).orElse(StandInScript.USUAL);
        RosClock clock = profile.simTime() ? loop::nanos : RosClock.WALL;
        SimulatedLocalisation localisation = new SimulatedLocalisation(server, profile, hardware, script.tf(), clock);
        SimulatedDrivers drivers = new SimulatedDrivers(server, profile, hardware, script.laserSpan(), clock);
        Doors doors = new Doors(layout, scenario.world().orElseThrow().start());
        Optional<SimulatedNav2> nav2 = profile.navigate()
                .map(action -> new SimulatedNav2(
                        server, profile, hardware.base(), doors, script.shortBy(), outside.failures(), clock));
        SimulatedTopics topics = new SimulatedTopics(server, profile, clock);
        localisation.offer();
        drivers.offer(profile.base().stamped().orElse(context.config().distro().compareTo(RosDistro.KILTED) >= 0));
        new SimulatedFloors(
                        server,
                        profile,
                        layout,
                        hardware.base(),
                        doors,
                        layout.site().map().isPresent() ? topics.maps() : map -> {})
                .offer(localisation::placed);
        if (nav2.isPresent() && context.config().distro().compareTo(RosDistro.JAZZY) >= 0) {
            new SimulatedDock(server, profile, scenario.world().orElseThrow().chargers(), doors).offer();
        }
        profile.battery().ifPresent(name -> topics.offerBattery(name, battery));
        new StandInPlayer(
                        node("merlin_sim_operator"),
                        scenario,
                        new StandInPlayer.Parts(nav2, localisation, drivers, doors))
                .play(script, outside);
    }

    /** {@code said} hears each text that the robot is asked to say. */
    public void offerSpeech(List<String> replies, OutsideScript outside, Consumer<String> said) {
        profile.speak()
                .ifPresent(name ->
                        SpeechServices.offerSpeaking(node("text_to_speech/tts_node"), name, (text, style) -> {
                            Optional<OutsideScript.Failure> failure =
                                    outside.failures().ofSaying(text);
                            if (failure.isPresent()) {
                                return Skills.sleep(failure.get().after())
                                        .then(slept ->
                                                run -> run.abort(failure.get().cause(), "the simulation made it fail"));
                            }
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
        Phrases phrases = scenario.settings().first(Phrases.class).orElse(Phrases.ENGLISH);
        List<Grammar> grammars = Stream.concat(
                        settings.grammarFor(scenario).stream(),
                        scenario.grammars().keySet().stream().sorted())
                .distinct()
                .map(file -> Grammar.read(file).withNames(names))
                .map(phrases::adopt)
                .toList();
        return people.listen(new Listener.Question(Optional.empty(), type -> List.of(), 1, false))
                .map(heard -> new Listener.Heard(
                        heard.text(),
                        grammars.stream()
                                .flatMap(grammar -> grammar.match(heard.text()).stream())
                                .findFirst()
                                .or(() -> Optional.of(List.<String>of())
                                        .filter(none -> grammars.isEmpty()
                                                || phrases.yesOrNo()
                                                        .match(heard.text())
                                                        .isPresent()))
                                .orElseThrow(() -> new AbortException(Cause.CONDITION_UNMET, "it is in no grammar"))));
    }

    @Override
    public void close() {
        context.close();
    }
}
