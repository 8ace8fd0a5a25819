package merlin4j.runtime.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import merlin4j.knowledge.Change;
import merlin4j.reactive.Cause;

/**
 * What a simulation does to a robot whose mind is in another process.
 *
 * @param unplayed what the file asks for that cannot be done from outside
 */
public record OutsideScript(List<Timed> events, Failures failures, List<String> unplayed) {
    /** Something that happens. */
    public sealed interface Cue {}

    /** An edge closes or opens. */
    public record Door(String from, String to, boolean closed) implements Cue {}

    /** A fact or a value changes. */
    public record News(Change change) implements Cue {}

    /** Someone gives the order {@code stop}, {@code release}, {@code pause} or {@code resume}. */
    public record Order(String name) implements Cue {}

    /** A cue and its time. */
    public record Timed(Duration at, Cue cue) {}

    /** How a goal is to fail, and after how long. */
    public record Failure(Cause cause, Duration after) {}

    /** Asked once for each goal. */
    public interface Failures {
        Optional<Failure> ofDrive(String from, String to);

        Optional<Failure> ofSaying(String text);
    }
}
