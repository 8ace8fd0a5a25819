package merlin4j.app.output;

import java.io.PrintWriter;
import merlin4j.input.Diagnostic;
import merlin4j.knowledge.spi.Stores;

/** Where results and diagnostics go, and whether a person is watching. */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    public void complain(String message) {
        err.println("merlin: " + Stores.withoutPasswords(message));
    }

    public void report(Diagnostic diagnostic) {
        err.println(Stores.withoutPasswords(diagnostic.toString()));
    }
}
