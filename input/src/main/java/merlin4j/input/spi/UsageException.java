package merlin4j.input.spi;

/** An option or a request asks for something that makes no sense. Unlike a file, it has no place to name. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
