package merlin4j.input.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Turns the YAML library's marks, which count code points, into places in a source. */
public final class YamlPlaces {
    public final Source source;

    /** In code points, where those stand that take two chars. */
    private final int[] wide;

    private YamlPlaces(Source source, int[] wide) {
        this.source = source;
        this.wide = wide;
    }

    public static YamlPlaces of(Source source) {
        String text = source.text();
        int[] pairs = IntStream.range(1, text.length())
                .filter(at -> Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at)))
                .toArray();
        Arrays.setAll(pairs, before -> pairs[before] - 1 - before);
        return new YamlPlaces(source, pairs);
    }

    /** For marks of our own making, which count chars. */
    public static YamlPlaces byChar(Source source) {
        return new YamlPlaces(source, new int[0]);
    }

    public Position at(Optional<Mark> mark) {
        int index = mark.map(Mark::getIndex).orElse(0);
        int found = Arrays.binarySearch(wide, index);
        return source.at(index + (found < 0 ? -found - 1 : found));
    }
}
