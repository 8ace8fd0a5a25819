package merlin4j.navigation.spi;

import java.time.Duration;
import java.util.Optional;

/** An edge that a body crosses: a lift, or a door that must be asked for. {@code takes} is the time of the whole crossing. */
public record Passage(String first, String second, Optional<Duration> takes) {}
