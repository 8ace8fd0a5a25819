package merlin4j.planning.internal.ground;

import merlin4j.pddl.Action;
import org.jspecify.annotations.Nullable;

/**
 * An action with its objects. Its conditions are sets of literals, and the first of each list of effects is
 * unconditional. A simple action has no span, and only a start condition and end effects.
 */
public record GroundAction(
        Action schema,
        int[] objects,
        @Nullable Span span,
        int[] atStart,
        int[] overAll,
        int[] atEnd,
        Consequence[] startEffects,
        Consequence[] endEffects) {}
