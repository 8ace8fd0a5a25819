package merlin4j.input.spi;

import java.util.List;

/** What a YAML value may look like. Readers declare it, and the JSON Schema of mission files is written from it. */
public sealed interface Shape
        permits Shape.Scalar,
                Shape.Version,
                Shape.ListOf,
                Shape.Pair,
                Shape.MapOf,
                Shape.AnyOf,
                Shape.Reference,
                Section {
    /** The simplest shapes. */
    enum Scalar implements Shape {
        TEXT,
        NUMBER,
        FLAG,
        DURATION,
        NOTHING,
        ANYTHING
    }

    /** This number and no other. */
    record Version(int number) implements Shape {}

    /** A list of any length. */
    record ListOf(Shape item) implements Shape {}

    /** A list of two. */
    record Pair(Shape item) implements Shape {}

    /** A map whose keys the user chooses. */
    record MapOf(Shape value) implements Shape {}

    /** Any one of these. */
    record AnyOf(List<Shape> choices) implements Shape {}

    /** A shape that is put together elsewhere under this name, because it holds itself or extensions add to it. */
    record Reference(String name) implements Shape {}

    static Shape listOf(Shape item) {
        return new ListOf(item);
    }

    static Shape mapOf(Shape value) {
        return new MapOf(value);
    }

    static Shape anyOf(Shape... choices) {
        return new AnyOf(List.of(choices));
    }

    /** As {@link Yaml#oneOrMore} reads it. */
    static Shape oneOrMore(Shape item) {
        return anyOf(item, listOf(item));
    }
}
