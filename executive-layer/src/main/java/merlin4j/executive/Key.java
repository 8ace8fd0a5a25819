package merlin4j.executive;

import merlin4j.input.spi.Names;

/** The name and type of a value on a blackboard. In text, {@code $name} stands for the value. */
public record Key<T>(String name, Class<T> type) {
    public Key {
        name = Names.fold(name);
    }
}
