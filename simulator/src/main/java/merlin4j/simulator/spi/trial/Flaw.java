package merlin4j.simulator.spi.trial;

/**
 * Something that no run may show, whatever its world does. An abort is none.
 *
 * @param subject what tells it from other flaws of its kind
 * @param time when it showed, in seconds
 */
public record Flaw(Kind kind, String subject, String explanation, double time) {
    /** The kinds, each with its name in a report. */
    public enum Kind {
        BROKEN_ALWAYS("a broken 'always'"),
        HANG("a hang"),
        LIVELOCK("a livelock"),
        ENDLESS_DUTY("a duty that never ends"),
        FLAT_BATTERY("a flat battery"),
        DONE_TWICE("an irreversible step done twice");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public boolean isEndless() {
            return this == HANG || this == LIVELOCK || this == ENDLESS_DUTY;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    public boolean isLike(Flaw other) {
        return kind == other.kind && subject.equals(other.subject);
    }

    @Override
    public String toString() {
        return kind + ": " + explanation;
    }
}
