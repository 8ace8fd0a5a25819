package merlin4j.planning.internal;

import merlin4j.input.spi.Names;
import merlin4j.planning.Planner;
import merlin4j.planning.PlannerProvider;

/** Offers the built-in planners to {@link java.util.ServiceLoader}. */
public abstract sealed class BuiltIn implements PlannerProvider {
    private final GroundPlanner.Engine engine;

    private BuiltIn(GroundPlanner.Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return Names.fold(engine.name());
    }

    @Override
    public Planner create(String argument) {
        if (!argument.isEmpty()) {
            throw new IllegalArgumentException("the " + name() + " planner takes nothing after its name");
        }
        return new GroundPlanner(engine);
    }

    /** {@code auto}. */
    public static final class AutoProvider extends BuiltIn {
        public AutoProvider() {
            super(GroundPlanner.Engine.AUTO);
        }
    }

    /** {@code native}. */
    public static final class NativeProvider extends BuiltIn {
        public NativeProvider() {
            super(GroundPlanner.Engine.NATIVE);
        }
    }

    /** {@code pddl4j}. */
    public static final class Pddl4jProvider extends BuiltIn {
        public Pddl4jProvider() {
            super(GroundPlanner.Engine.PDDL4J);
        }
    }
}
