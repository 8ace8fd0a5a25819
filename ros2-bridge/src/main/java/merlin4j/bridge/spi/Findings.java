package merlin4j.bridge.spi;

/** Hears what the {@link Doctor} finds. */
public interface Findings {
    void good(String subject, String finding);

    void bad(String subject, String finding, String remedy);
}
