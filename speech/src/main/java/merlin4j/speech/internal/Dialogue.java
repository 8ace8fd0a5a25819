package merlin4j.speech.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.Said;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.Transcript;

/** Listens until it is sure: it apologises and asks again rather than act on a sentence that nobody said. */
public final class Dialogue implements Listener {
    private static final Duration PATIENCE = Duration.ofSeconds(8);
    private static final int CONFIRMATIONS = 2;

    /** What was understood, and whether that is only a guess. */
    private record Understood(Heard heard, boolean sure) {}

    private final SpeechInput input;
    private final Speaker speaker;
    private final Events events;
    private final Phrases phrases;
    private final Map<Path, Grammar> grammars;

    /** {@code grammars} holds those that were read beforehand, so that listening does not wait for a disk. */
    public Dialogue(SpeechInput input, Speaker speaker, Events events, Map<Path, Grammar> grammars, Phrases phrases) {
        this.phrases = phrases;
        this.input = input;
        this.speaker = speaker;
        this.events = events;
        this.grammars = new ConcurrentHashMap<>(grammars);
    }

    @Override
    public Skill<Heard> listen(Listener.Question question) {
        return grammar(question).then(grammar -> run -> attempt(question, grammar, 1, run));
    }

    private Skill<Optional<Grammar>> grammar(Listener.Question question) {
        Supplier<Optional<Grammar>> load = () -> question.grammar()
                .map(file -> grammars.computeIfAbsent(file, Grammar::read).withNames(question.names()))
                .map(phrases::adopt);
        return question.grammar().map(grammars::containsKey).orElse(true)
                ? run -> run.succeed(load.get())
                : Skills.computing(worker -> load.get());
    }

    private void attempt(Listener.Question question, Optional<Grammar> grammar, int number, Run<Heard> run) {
        Skill<Heard> once = understand(grammar)
                .then(answer -> question.confirm() || !answer.sure()
                        ? confirm(answer.heard(), CONFIRMATIONS)
                        : done -> done.succeed(answer.heard()));
        run.start(once, outcome -> {
            if (outcome instanceof Aborted<Heard> failure
                    && number < question.attempts()
                    && (failure.cause() == Cause.TIMEOUT || failure.cause() == Cause.CONDITION_UNMET)) {
                run.start(
                        say(failure.cause() == Cause.TIMEOUT ? phrases.notHeard() : phrases.notUnderstood()), said -> {
                            input.recalibrate();
                            attempt(question, grammar, number + 1, run);
                        });
            } else {
                run.end(outcome);
            }
        });
    }

    private Skill<Understood> understand(Optional<Grammar> grammar) {
        return input.hear(grammar, PATIENCE).map(speech -> {
            Transcript words = speech.orElseThrow(() -> new AbortException(Cause.TIMEOUT, "nobody answered"));
            String text = words.text();
            Optional<List<String>> tags = text.isBlank()
                    ? Optional.empty()
                    : grammar.map(rules -> rules.match(text)).orElse(Optional.of(List.of()));
            Heard heard = new Heard(
                    text,
                    tags.orElseThrow(() -> new AbortException(
                            Cause.CONDITION_UNMET,
                            text.isBlank()
                                    ? "the answer was not understood"
                                    : "'" + text + "' is not in the grammar")));
            return new Understood(heard, words.sure());
        });
    }

    /** Only a sure yes counts. After one that is only a guess, the question is put again. */
    private Skill<Heard> confirm(Heard heard, int triesLeft) {
        return say(phrases.askingBack(heard.text()))
                .then(asked -> understand(Optional.of(phrases.yesOrNo())))
                .then(answer -> {
                    if (!answer.heard().tags().contains("yes") || (!answer.sure() && triesLeft == 1)) {
                        throw new AbortException(Cause.CONDITION_UNMET, "'" + heard.text() + "' was not confirmed");
                    }
                    return answer.sure() ? run -> run.succeed(heard) : confirm(heard, triesLeft - 1);
                });
    }

    private Skill<Done> say(String text) {
        return Skills.of(() -> events.emit(new Said(text))).then(announced -> speaker.say(text));
    }

    /** Measures the room's noise afresh before it next listens. */
    public void recalibrate() {
        input.recalibrate();
    }

    @Override
    public Optional<String> fault() {
        return input.fault();
    }

    @Override
    public void configure() {
        input.configure();
    }

    @Override
    public void cleanUp() {
        input.cleanUp();
    }
}
