package merlin4j.executive.spi;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.input.InputException;
import merlin4j.input.spi.Yaml;

/**
 * A leaf that trees may use.
 *
 * @param make gets the ports that one use of the leaf gives, and may throw an {@link InputException}
 */
public record LeafKind(Origin origin, Role role, List<TreePort> ports, Function<Map<String, Yaml>, State> make) {
    /** The port of a step that sets the entry of each of its variables, by storing it under {@link #OUTPUT} and that name. */
    public static final String PATTERN = "matches";

    /** It keeps a variable apart from a port or an entry of the same name. */
    public static final String OUTPUT = "tree-output";

    /** Where a leaf comes from, which decides how its ports are read. */
    public enum Origin {
        /** One of our steps, with the text of its ports as its own. */
        STEP,
        /** A body in the mission file, which declares its ports. */
        MISSION,
        /** A state of which nothing is declared, so it takes any port. */
        PROGRAM
    }

    /** What a leaf may do, which decides what it must wait for and whether it can be asked beside others. */
    public enum Role {
        /** It only asks, so it may keep its last answer while it asks again. */
        GUARD,
        /** It neither moves nor speaks, so it need not wait for a halted action to stop. */
        QUIET,
        ACTION,
        /** An action with a step that must not be done twice. */
        IRREVERSIBLE;

        public boolean acts() {
            return this == ACTION || this == IRREVERSIBLE;
        }
    }

    public static LeafKind of(State state) {
        return new LeafKind(
                Origin.PROGRAM, ComposedState.isQuiet(state) ? Role.QUIET : Role.ACTION, List.of(), given -> state);
    }
}
