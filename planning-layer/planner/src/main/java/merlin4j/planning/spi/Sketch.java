package merlin4j.planning.spi;

import java.util.Optional;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.Planner;

/**
 * A planner's answer before it has spent a long time on improving it.
 *
 * @param improvement empty if the answer is final
 */
public record Sketch(PlanResult result, Optional<Improvement> improvement) {
    /** The rest of the planner's work. It blocks as a planner does, and may run on another thread. */
    @FunctionalInterface
    public interface Improvement {
        /** With {@code keepFirstStep}, the plan begins as the sketched one does. */
        PlanResult finish(boolean keepFirstStep);
    }

    /** A planner that can answer early. */
    public interface Source extends Planner {
        Sketch sketch(PlanRequest request);

        @Override
        default PlanResult plan(PlanRequest request) {
            return sketch(request).finished();
        }
    }

    public static Sketch complete(PlanResult result) {
        return new Sketch(result, Optional.empty());
    }

    public static Sketch of(Planner planner, PlanRequest request) {
        return planner instanceof Source source ? source.sketch(request) : complete(planner.plan(request));
    }

    /** The final answer, for a caller that has begun nothing. */
    public PlanResult finished() {
        return improvement.map(rest -> rest.finish(false)).orElse(result);
    }
}
