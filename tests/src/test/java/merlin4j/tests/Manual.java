package merlin4j.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.testing.Prerequisites;

/** Takes examples out of the docs, so that what is tested is what people read. */
final class Manual {
    private Manual() {}

    static String section(String page, String heading) throws IOException {
        return Arrays.stream(("\n" + Files.readString(Prerequisites.ROOT.resolve(page))).split("\n##? ", -1))
                .filter(section -> section.startsWith(heading + "\n"))
                .findFirst()
                .orElseThrow();
    }

    /** The first block of code in each language. */
    static Map<String, String> blocks(String section) {
        return Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL)
                .matcher(section)
                .results()
                .collect(Collectors.toMap(block -> block.group(1), block -> block.group(2), (first, later) -> first));
    }
}
