package merlin4j.app.ros;

import java.io.PrintWriter;
import merlin4j.app.ExitStatus;

/** Prints what the doctor finds, a line each. */
final class Findings {
    private final PrintWriter out;
    private int faults;

    Findings(PrintWriter out) {
        this.out = out;
    }

    void good(String subject, String finding) {
        out.printf("ok    %-8s %s%n", subject, finding);
    }

    void bad(String subject, String finding, String remedy) {
        faults++;
        out.printf("FAIL  %-8s %s%n%15s%s%n", subject, finding, "", remedy);
    }

    int conclude() {
        out.println(
                faults == 0 ? "The robot is ready." : faults == 1 ? "1 thing to mend." : faults + " things to mend.");
        return faults == 0 ? ExitStatus.DONE : ExitStatus.NO;
    }
}
