package merlin4j.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import merlin4j.input.spi.Names;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Verdict.Invalid;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.spi.Sketch;

/** Finds planners by name. */
public final class Planners {
    private Planners() {}

    /**
     * A planner of its own for the caller: {@code auto}, {@code native}, {@code pddl4j}, {@code external:COMMAND}, or
     * one that a {@link PlannerProvider} offers. Throws an {@link IllegalArgumentException} for any other name.
     */
    public static Planner named(String name) {
        String[] parts = name.split(":", 2);
        List<String> known = new ArrayList<>();
        for (PlannerProvider provider : ServiceLoader.load(PlannerProvider.class)) {
            if (provider.name().equals(Names.fold(parts[0]))) {
                return validated(provider.create(parts.length > 1 ? parts[1] : ""));
            }
            known.add(provider.name());
        }
        throw new IllegalArgumentException(
                ("unknown planner '" + parts[0] + "'. " + Names.suggest(parts[0], known)).strip());
    }

    /** The same planner, with each plan validated and each exception reported as a crash. */
    public static Planner validated(Planner planner) {
        return planner instanceof Validating ? planner : new Validating(planner);
    }

    private record Validating(Planner planner) implements Sketch.Source {
        @Override
        public PlanResult plan(PlanRequest request) {
            return checked(request, () -> Sketch.complete(planner.plan(request)))
                    .result();
        }

        @Override
        public Sketch sketch(PlanRequest request) {
            return checked(request, () -> Sketch.of(planner, request));
        }

        private static Sketch checked(PlanRequest request, Supplier<Sketch> planning) {
            try {
                Sketch sketch = planning.get();
                if (sketch.result() instanceof Found found
                        && PlanValidator.validate(request.domain(), request.problem(), found.plan())
                                instanceof Invalid invalid) {
                    return Sketch.complete(
                            new Crashed(found.planner() + " gave a plan that is not valid: " + invalid.reason()));
                }
                return new Sketch(
                        sketch.result(),
                        sketch.improvement()
                                .map(rest -> keep -> checked(request, () -> Sketch.complete(rest.finish(keep)))
                                        .result()));
            } catch (OutOfMemoryError e) {
                return Sketch.complete(new GaveUp("the planner ran out of memory"));
            } catch (RuntimeException | StackOverflowError e) {
                return Sketch.complete(new Crashed("the planner failed: " + e
                        + (e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0])));
            }
        }
    }
}
