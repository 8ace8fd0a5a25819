package merlin4j.input.spi;

import java.util.Locale;

/** The most of something that a reader takes. It is lower in a small heap, so that a refusal comes before a stall. */
public record Limit(long most, String things, boolean byMemory) {
    /** {@code bytesEach} is the heap that one of them needs, in the reader and in what follows it. */
    public static Limit of(long most, String things, int bytesEach) {
        long fitting = Runtime.getRuntime().maxMemory() / bytesEach;
        return new Limit(Math.min(most, fitting), things, fitting < most);
    }

    /** Says that the subject is past this limit. */
    public String passedBy(String subject) {
        return String.format(Locale.ROOT, "%s has more than the limit of %,d %s", subject, most, things)
                + (byMemory ? ", which is all that fits in memory; give Java more with MERLIN_OPTS=-Xmx2g" : "");
    }
}
