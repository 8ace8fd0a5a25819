package merlin4j.input;

import java.util.List;
import java.util.stream.Collectors;

/** Input was refused. Carries every error found, not just the first. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    /** The message is all of the diagnostics, one after another. */
    public InputException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    /** An error in a file as a whole. */
    public InputException(String file, String message) {
        this(List.of(new Diagnostic(true, file, 0, 0, message, "", "")));
    }

    /** Each error, with its place. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
