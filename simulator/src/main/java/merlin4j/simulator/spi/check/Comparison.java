package merlin4j.simulator.spi.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import merlin4j.input.InputException;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.Invariant;
import merlin4j.simulator.internal.Expectation;
import merlin4j.simulator.spi.trial.Flaw;
import merlin4j.simulator.spi.trial.Observed;

/** Sets what a test expects against what its run did. */
record Comparison(Expectation expect, Observed run) {
    private static final int PHRASES_SHOWN = 10;

    /** A flaw passes only where the test asks for the abort that it leads to. */
    boolean tolerates(Flaw flaw) {
        return expect.outcomes().equals(List.of("aborted"))
                && switch (flaw.kind()) {
                    case BROKEN_ALWAYS -> expect.cause().equals(Optional.of(Cause.SAFETY.toString()));
                    case HANG, FLAT_BATTERY -> true;
                    default -> false;
                };
    }

    /** Each as what was expected and what happened. */
    List<String> differences() {
        List<String> found = new ArrayList<>();
        outcome().ifPresent(found::add);
        expect.facts().forEach(fact -> fact(fact).ifPresent(found::add));
        List<String> said =
                run.all(Event.Said.class).map(words -> words.text().strip()).toList();
        unsaid(said).ifPresent(found::add);
        expect.notSaid().stream()
                .filter(said::contains)
                .forEach(phrase -> found.add("Expected it not to say \"" + phrase + "\", but it did."));
        expect.within()
                .filter(limit -> run.seconds() > limit.toMillis() / 1000.0)
                .ifPresent(limit -> found.add("Expected it to end within " + Quantities.inWords(limit)
                        + ", but it took " + Quantities.inWords(Duration.ofSeconds((long) Math.ceil(run.seconds())))
                        + "."));
        expect.missed()
                .filter(count -> count != run.missed())
                .ifPresent(count ->
                        found.add("Expected " + count + " missed duties, but there were " + run.missed() + "."));
        return found;
    }

    private Optional<String> outcome() {
        boolean fits = expect.outcomes().contains(run.outcome().label());
        String happened = run.outcome().label();
        if (run.outcome() instanceof Outcome.Aborted<Done> failure) {
            fits &= expect.cause().map(failure.cause().toString()::equals).orElse(true)
                    && failure.explanation().contains(expect.explanation().orElse(""));
            happened += " (" + failure.cause() + "): " + failure.explanation();
        }
        String wanted = String.join(" or ", expect.outcomes())
                + expect.cause().map(cause -> " (" + cause + ")").orElse("")
                + expect.explanation().map(words -> " with \"" + words + "\"").orElse("");
        return fits ? Optional.empty() : Optional.of("Expected the outcome " + wanted + ", but it " + happened);
    }

    private Optional<String> fact(String text) {
        String start = "Expected " + text + " at the end, but ";
        try {
            Condition condition = run.known().parse(text);
            return run.known().holds(condition)
                    ? Optional.empty()
                    : Optional.of(start + Invariant.state(condition, run.known()) + ".");
        } catch (InputException e) {
            return Optional.of(
                    start + "it cannot be read: " + e.diagnostics().get(0).message() + ".");
        }
    }

    private Optional<String> unsaid(List<String> said) {
        List<String> rest = said;
        for (String phrase : expect.said()) {
            if (!rest.contains(phrase)) {
                String instead = said.contains(phrase)
                        ? "that came too early"
                        : said.isEmpty()
                                ? "it said nothing"
                                : said.stream()
                                        .distinct()
                                        .limit(PHRASES_SHOWN)
                                        .collect(Collectors.joining("\", \"", "it said \"", "\""));
                return Optional.of("Expected it to say \"" + phrase + "\", but " + instead + ".");
            }
            rest = rest.subList(rest.indexOf(phrase) + 1, rest.size());
        }
        return Optional.empty();
    }
}
