package merlin4j.executive.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.input.InputException;
import merlin4j.input.spi.Yaml;

/**
 * A leaf that trees may use.
 *
 * @param ports all that it takes; empty if it takes any
 * @param make gets the ports that one use of the leaf gives, and may throw an {@link InputException}
 */
public record LeafKind(
        Optional<List<String>> ports,
        List<String> required,
        boolean isCondition,
        Function<Map<String, Yaml>, State> make) {
    /** The port of a leaf that sets the entry of each of its variables, which it leaves under {@link #OUTPUT} and that name. */
    public static final String PATTERN = "matches";

    /** The argument under which a leaf finds what it stored, for an output port named {@code into}. */
    public static final String OUTPUT = "tree-output";
}
