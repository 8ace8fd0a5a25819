package merlin4j.app.output;

import java.io.PrintWriter;
import merlin4j.input.Diagnostic;

/** Where results and diagnostics go, and whether a person is watching. */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    public void complain(String message) {
        err.println("merlin: " + message);
    }

    public void report(Diagnostic diagnostic) {
        err.println(diagnostic);
    }
}
