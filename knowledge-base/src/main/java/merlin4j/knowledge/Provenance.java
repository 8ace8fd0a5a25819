package merlin4j.knowledge;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/** Who said something and when; how sure they were, from 0 to 1; and when it stops being believed. */
public record Provenance(String source, Instant time, OptionalDouble confidence, Optional<Instant> expires) {
    /** For knowledge that another program stored without saying. */
    public static final Provenance UNKNOWN =
            new Provenance("unknown", Instant.EPOCH, OptionalDouble.empty(), Optional.empty());
}
