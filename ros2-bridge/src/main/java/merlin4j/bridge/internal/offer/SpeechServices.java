package merlin4j.bridge.internal.offer;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;

/** MERLIN2's speech actions, services and topics over a speaker and a listener. */
public final class SpeechServices {
    private static final int LAST_TOOL = 4;

    private final Offers offers;
    private final Skill<Listener.Heard> hearing;
    private final List<TopicPublisher> texts;
    private final List<TopicPublisher> tags;
    private Optional<Running> listening = Optional.empty();

    private SpeechServices(Offers offers, Skill<Listener.Heard> hearing) {
        this.offers = offers;
        this.hearing = hearing;
        texts = Stream.of("stt", "stt_nlp")
                .map(name -> offers.topic(name, "std_msgs/String", Qos.RELIABLE))
                .toList();
        tags = Stream.of("stt_parse", "stt_dialog")
                .map(name -> offers.topic(name, "speech_to_text_msgs/StringArray", Qos.RELIABLE))
                .toList();
    }

    /** The voice is the speaker's own; of the goal's {@code config}, only the tool's number is checked. */
    public static void offerSpeaking(Offers offers, String name, Speaker speaker) {
        offers.task(name, RosProfile.SPEAK_TYPE, ActionServer.Policy.QUEUE, goal -> {
            if (goal.integer("config.tool") < 1 || goal.integer("config.tool") > LAST_TOOL) {
                throw new AbortException(Cause.ERROR, "there is no tool " + goal.integer("config.tool"));
            }
            return speaker.say(goal.text("text"));
        });
    }

    /** {@code hearing} makes one attempt: it times out on silence, and its condition is unmet by other sentences. */
    public static void offerListening(Offers offers, String name, Skill<Listener.Heard> hearing) {
        SpeechServices speech = new SpeechServices(offers, hearing);
        offers.action(name, RosProfile.LISTEN_TYPE, ActionServer.Policy.REPLACE, goal -> {
            Skill<List<String>> once = run -> speech.listen(run, run::succeed);
            return once.map(heard -> goal.type().result().create().with("stt_strings", heard));
        });
        speech.trigger("start_listening", speech::start);
        speech.trigger("stop_listening", speech::stop);
        // An ear follows the room's noise as it listens, so starting over is all the calibration there is.
        speech.trigger("calibrate_listening", () -> {
            if (speech.listening.isPresent()) {
                speech.stop();
                speech.start();
            }
        });
    }

    private void trigger(String name, Runnable task) {
        offers.service(name, "std_srvs/Empty", (request, reply) -> {
            task.run();
            return reply;
        });
    }

    private void start() {
        if (listening.isEmpty()) {
            listening = Optional.of(offers.loop().<Done>start(this::keepListening, outcome -> {
                if (outcome instanceof Outcome.Aborted<Done> failure) {
                    offers.warnings().accept("listening has stopped: " + failure.explanation());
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
