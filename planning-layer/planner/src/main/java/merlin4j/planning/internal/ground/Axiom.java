package merlin4j.planning.internal.ground;

/** A ground rule: the proposition {@code head} holds if all literals of the body do. Lower levels are settled first. */
public record Axiom(int head, int[] body, int level) {}
