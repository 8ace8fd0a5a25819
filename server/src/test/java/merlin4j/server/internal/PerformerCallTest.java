package merlin4j.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome;
import merlin4j.server.internal.wire.StepEnd;
import org.junit.jupiter.api.Test;

class PerformerCallTest {
    @Test
    void aLongExplanationIsCutBetweenCharacters() {
        StepEnd end = StepEnd.newBuilder()
                .setOutcome("aborted")
                .setExplanation("a" + "😀".repeat(3000))
                .build();
        assertThat(PerformerCall.outcome(end)).isEqualTo(new Outcome.Aborted<>(Cause.ERROR, "a" + "😀".repeat(1999)));
    }
}
