package merlin4j.input.spi;

import java.util.function.IntFunction;

/** Text that may be embedded in another file, such as PDDL in YAML, with the true place of each character. */
public record Excerpt(String text, IntFunction<Position> places) {
    public Position at(int index) {
        return places.apply(index);
    }
}
