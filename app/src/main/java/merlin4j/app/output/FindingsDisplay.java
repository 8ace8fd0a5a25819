package merlin4j.app.output;

import java.io.PrintWriter;
import merlin4j.bridge.spi.Findings;

/** Prints what the doctor finds, a line each. */
public final class FindingsDisplay implements Findings {
    private final PrintWriter out;
    private int faults;

    public FindingsDisplay(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void good(String subject, String finding) {
        out.printf("ok    %-8s %s%n", subject, finding);
    }

    @Override
    public void bad(String subject, String finding, String remedy) {
        faults++;
        out.printf("FAIL  %-8s %s%n%15s%s%n", subject, finding, "", remedy);
    }

    public int conclude() {
        out.println(
                faults == 0 ? "The robot is ready." : faults == 1 ? "1 thing to mend." : faults + " things to mend.");
        return faults == 0 ? ExitStatus.DONE : ExitStatus.NO;
    }
}
