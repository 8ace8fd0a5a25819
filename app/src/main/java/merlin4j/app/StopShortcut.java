package merlin4j.app;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import merlin4j.app.commands.GoalCommand;
import merlin4j.server.spi.QuickStop;

/** Takes {@code merlin goal stop} past the parser of the command line, which is slow to load. */
final class StopShortcut {
    private static final String OPTION = "--server";

    private StopShortcut() {}

    /** Whether the command was that one, and is done. */
    static boolean attempt(String[] arguments) {
        List<String> words = new ArrayList<>();
        String server = GoalCommand.USUAL_SERVER;
        Iterator<String> given = List.of(arguments).iterator();
        while (given.hasNext()) {
            String word = given.next();
            if (word.equals(OPTION) && given.hasNext()) {
                server = given.next();
            } else if (word.startsWith(OPTION + "=")) {
                server = word.substring(OPTION.length() + 1);
            } else {
                words.add(word);
            }
        }
        boolean stands = words.equals(List.of("goal", "stop"))
                && QuickStop.attempt(server, System.getenv("MERLIN_TOKEN"), System.getenv("MERLIN_TLS_CA"));
        if (stands) {
            System.err.println("merlin: " + GoalCommand.STANDS_STILL);
        }
        return stands;
    }
}
