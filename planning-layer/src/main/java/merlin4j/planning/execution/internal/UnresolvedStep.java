package merlin4j.planning.execution.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.Fields;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.planning.execution.spi.StepEffects;

/**
 * A step whose irreversible part has begun, and which therefore cannot simply be taken back.
 *
 * @param duty the id of the duty that began it, or 0
 * @param start its start effects, which are in the knowledge, and {@code undo} what takes them back
 * @param end the effects that are still to come, as they looked when the irreversible part began
 * @param place the waypoint at which the robot stood, or empty
 * @param checkpoint where its body stands; empty if the body cannot be taken up, so that only a person can settle it
 */
record UnresolvedStep(
        String step,
        long duty,
        double duration,
        StepEffects start,
        StepEffects undo,
        StepEffects end,
        String place,
        Optional<String> checkpoint) {
    UnresolvedStep at(Optional<String> other) {
        return new UnresolvedStep(step, duty, duration, start, undo, end, place, other);
    }

    boolean isPastIrreversible() {
        return Checkpoint.read(checkpoint.orElse(""), () -> {}).isPastIrreversible();
    }

    /** Throws a {@link PlanFault} if the knowledge no longer has its action or its objects. */
    BoundStep bind(Evaluator evaluator) {
        PlanStep named = new PddlReader().parsePlan(step).steps().get(0);
        return BoundStep.bind(
                        evaluator,
                        new Plan(List.of(new PlanStep(named.action(), named.arguments(), 0, duration)), false))
                .get(0);
    }

    String write() {
        Map<String, Object> fields =
                new HashMap<>(Map.of("step", step, "duty", Long.toString(duty), "duration", duration, "place", place));
        Map.of("start", start, "undo", undo, "end", end)
                .forEach((name, effects) -> fields.put(name, String.join("\n", effects.lines())));
        checkpoint.ifPresent(text -> fields.put("checkpoint", text));
        return Fields.write(fields);
    }

    static UnresolvedStep read(String text) {
        Map<String, String> fields = Fields.read(text);
        Function<String, StepEffects> effects =
                name -> StepEffects.parse(fields.getOrDefault(name, "").lines().toList());
        return new UnresolvedStep(
                fields.getOrDefault("step", ""),
                Long.parseLong(fields.getOrDefault("duty", "0")),
                Double.parseDouble(fields.getOrDefault("duration", "0")),
                effects.apply("start"),
                effects.apply("undo"),
                effects.apply("end"),
                fields.getOrDefault("place", ""),
                Optional.ofNullable(fields.get("checkpoint")));
    }
}
