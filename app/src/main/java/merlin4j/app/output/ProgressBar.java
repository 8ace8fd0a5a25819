package merlin4j.app.output;

/** Shows on standard error how far an experiment has come: redrawn on a terminal, else a line at each quarter. */
public record ProgressBar(Terminal terminal, long total) {
    private static final int WIDTH = 30;

    public void show(long done) {
        int filled = (int) (WIDTH * done / total);
        String bar = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total + " runs";
        if (terminal.interactive()) {
            terminal.err().print("\r" + bar + (done == total ? "\n" : ""));
            terminal.err().flush();
        } else if (4 * done / total > 4 * (done - 1) / total) {
            terminal.err().println(bar);
        }
    }
}
