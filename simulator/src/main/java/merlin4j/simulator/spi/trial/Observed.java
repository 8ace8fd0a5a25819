package merlin4j.simulator.spi.trial;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.spi.Landmark;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.events.EventJson;

/**
 * What one run came to.
 *
 * @param known at the end
 * @param flaws those that show in this run alone
 * @param unfinished whether the end of a shift cut work short that might never have ended
 * @param missionOpen the flaw that it is, unless it is meant, if the mission went on long into its shift
 */
public record Observed(
        Outcome<Done> outcome,
        double seconds,
        double metres,
        List<EventJson.Stamped> events,
        Snapshot known,
        Set<Landmark> reached,
        List<Flaw> flaws,
        List<Repeat> repeats,
        boolean unfinished,
        Optional<Flaw> missionOpen) {
    /** An irreversible step began for the second time or more. */
    public record Repeat(String step, int count, double time) {}

    /** Those of one kind, of any robot. */
    public <E extends Event> Stream<E> all(Class<E> kind) {
        return events.stream()
                .map(stamped -> plain(stamped.event()))
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    public static Event plain(Event event) {
        return event instanceof Event.ByRobot by ? by.event() : event;
    }

    public int missed() {
        return all(Event.DutiesCounted.class)
                .mapToInt(Event.DutiesCounted::missed)
                .sum();
    }

    /**
     * The first flaw. A mission may mean to repeat a step or never to end, so those count only if the undisturbed run
     * does not.
     */
    public Optional<Flaw> flaw(Supplier<Observed> undisturbed, boolean mayRepeat) {
        return Stream.of(
                        flaws.stream(),
                        missionOpen.filter(any -> !undisturbed.get().isMissionOpen()).stream(),
                        repeats.stream()
                                .filter(repeat ->
                                        !mayRepeat && !undisturbed.get().allows(repeat))
                                .map(Observed::asFlaw))
                .flatMap(found -> found)
                .min(Comparator.comparingDouble(Flaw::time));
    }

    private boolean isMissionOpen() {
        return missionOpen.isPresent() || unfinished;
    }

    /** A mission that goes round until its shift ends may get further in one run than in another. */
    private boolean allows(Repeat other) {
        return repeats.stream()
                .anyMatch(own -> own.step().equals(other.step()) && (own.count() >= other.count() || isMissionOpen()));
    }

    private static Flaw asFlaw(Repeat repeat) {
        return new Flaw(
                Flaw.Kind.DONE_TWICE,
                Repeats.actionOf(repeat.step()),
                repeat.step() + " cannot be taken back, and was done " + repeat.count() + " times",
                repeat.time());
    }
}
