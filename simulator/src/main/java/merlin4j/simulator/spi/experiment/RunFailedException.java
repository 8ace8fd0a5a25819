package merlin4j.simulator.spi.experiment;

/** One run of an experiment did not reach its end, so the figures would mean nothing. */
public final class RunFailedException extends Exception {
    private static final long serialVersionUID = 1L;

    RunFailedException(String message) {
        super(message);
    }
}
