package merlin4j.bridge.internal.offer;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.input.spi.Names;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;
import merlin4j.speech.spi.VoiceStyle;

/** MERLIN2's speech actions, services and topics over a speaker and a listener. */
public final class SpeechServices {
    private static final int LAST_TOOL = 4;

    /** MERLIN2 speaks this many words a minute more than the rate says. */
    private static final int RATE_OFFSET = 50;

    private final ServerNode server;
    private final Skill<Listener.Heard> hearing;
    private final List<TopicPublisher> texts;
    private final List<TopicPublisher> tags;
    private Optional<Running> listening = Optional.empty();

    private SpeechServices(ServerNode server, Skill<Listener.Heard> hearing) {
        this.server = server;
        this.hearing = hearing;
        texts = Stream.of("stt", "stt_nlp")
                .map(name -> server.topic(name, "std_msgs/String", Qos.RELIABLE))
                .toList();
        tags = Stream.of("stt_parse", "stt_dialog")
                .map(name -> server.topic(name, "speech_to_text_msgs/StringArray", Qos.RELIABLE))
                .toList();
    }

    /** {@code speaker} gets a text, and how the goal's {@code config} changes the voice. */
    public static void offerSpeaking(
            ServerNode server, String name, BiFunction<String, UnaryOperator<VoiceStyle>, Skill<Done>> speaker) {
        server.task(
                name,
                RosProfile.SPEAK_TYPE,
                ActionServer.Policy.QUEUE,
                goal -> speaker.apply(goal.text("text"), style(goal.message("config"))));
    }

    /** A field at its default, which a client cannot leave out, keeps the robot's own setting. */
    static UnaryOperator<VoiceStyle> style(Message config) {
        Message usual = config.type().create();
        String language = Names.fold(config.text("language"));
        if (config.integer("tool") < 1 || config.integer("tool") > LAST_TOOL) {
            throw new AbortException(Cause.ERROR, "there is no tool " + config.integer("tool"));
        } else if (!VoiceStyle.isLanguage(language)) {
            throw new AbortException(Cause.ERROR, "'" + language + "' is not a language tag such as en or pt-pt");
        } else if (!(config.number("volume") >= 0)) {
            throw new AbortException(Cause.ERROR, "the volume must be 0 or more");
        }
        double louder = config.number("volume") / usual.number("volume");
        double faster = (config.number("rate") + RATE_OFFSET) / (usual.number("rate") + RATE_OFFSET);
        return own -> new VoiceStyle(
                Math.min(1, own.volume() * louder),
                Math.max(0.5, Math.min(2, own.rate() * faster)),
                language.equals(usual.text("language")) ? own.language() : language,
                config.text("gender").equals("f") ? Optional.of(VoiceStyle.Gender.FEMALE) : own.gender());
    }

    /**
     * Serves listening under the action's name, and in the node's namespace.
     *
     * @param hearing makes one attempt: it times out on silence, and its condition is unmet by other sentences
     * @param calibration makes the next attempt measure the room's noise afresh
     */
    public static void offerListening(
            ServerNode server, String name, Skill<Listener.Heard> hearing, Skill<Done> calibration) {
        SpeechServices speech = new SpeechServices(server, hearing);
        server.action(name, RosProfile.LISTEN_TYPE, ActionServer.Policy.REPLACE, goal -> {
            Skill<List<String>> once = run -> speech.listen(run, run::succeed);
            return (goal.goal().flag("calibrate") ? calibration.then(done -> once) : once)
                    .map(heard -> goal.type().result().create().with("stt_strings", heard));
        });
        speech.trigger("start_listening", speech::start);
        speech.trigger("stop_listening", speech::stop);
        server.slowService(
                "calibrate_listening",
                "std_srvs/Empty",
                (request, reply) -> calibration.map(done -> {
                    speech.restart();
                    return reply;
                }));
    }

    private void restart() {
        if (listening.isPresent()) {
            stop();
            start();
        }
    }

    private void trigger(String name, Runnable task) {
        server.service(name, "std_srvs/Empty", (request, reply) -> {
            task.run();
            return reply;
        });
    }

    private void start() {
        if (listening.isEmpty()) {
            listening = Optional.of(server.loop().<Done>start(this::keepListening, outcome -> {
                if (outcome instanceof Outcome.Aborted<Done> failure) {
                    server.warnings().accept("listening has stopped: " + failure.explanation());
                    listening = Optional.empty();
                }
            }));
        }
    }

    private void keepListening(Run<Done> run) {
        listen(run, heard -> keepListening(run));
    }

    private void stop() {
        listening.ifPresent(Running::cancel);
        listening = Optional.empty();
    }

    /** Waits through any silence, as MERLIN2 does; a sentence outside the grammar has no tags. */
    private void listen(Run<?> run, Consumer<List<String>> then) {
        run.start(hearing, outcome -> {
            if (outcome instanceof Outcome.Succeeded<Listener.Heard> success) {
                Listener.Heard heard = success.result();
                List<String> strings = heard.tags().isEmpty() ? List.of(heard.text()) : heard.tags();
                texts.forEach(topic -> topic.publish(topic.type().create().with("data", heard.text())));
                tags.forEach(topic -> topic.publish(topic.type().create().with("strings", strings)));
                then.accept(strings);
            } else if (outcome instanceof Outcome.Aborted<?> failure && failure.cause() == Cause.TIMEOUT) {
                listen(run, then);
            } else if (outcome instanceof Outcome.Aborted<?> failure && failure.cause() == Cause.CONDITION_UNMET) {
                then.accept(List.of());
            } else {
                run.fail(outcome);
            }
        });
    }
}
