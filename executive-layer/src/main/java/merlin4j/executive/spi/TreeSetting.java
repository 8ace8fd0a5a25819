package merlin4j.executive.spi;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.InputException;
import merlin4j.input.spi.Yaml;

/** What a tree is checked against. {@code names} are those that its steps may write as {@code $name}. */
public interface TreeSetting {
    Map<String, LeafKind> leaves(Set<String> names);

    /** What stands in for a leaf that is not among them, where that is no mistake. */
    default Optional<LeafKind> standIn(String type) {
        return Optional.empty();
    }

    /** Throws an {@link InputException} if the knowledge cannot be asked this. */
    default void check(Yaml pattern, Set<String> names) {}

    /** Whether something outside the tree may give this name a value. */
    default boolean provides(String name) {
        return true;
    }
}
