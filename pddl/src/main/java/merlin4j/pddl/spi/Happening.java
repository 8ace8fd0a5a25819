package merlin4j.pddl.spi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import merlin4j.pddl.TimedLiteral;

/** An instant at which a plan needs or changes something. */
public sealed interface Happening {
    /** Times closer than this are one moment, as in VAL with a tolerance of a millisecond. */
    double SIMULTANEOUS = 1e-4;

    double time();

    /** A durative step starts, or a simple one happens as a whole. */
    record StepStart(BoundStep step) implements Happening {
        @Override
        public double time() {
            return step.step().time();
        }

        @Override
        public String toString() {
            return step.isDurative() ? "the start of " + step : step.toString();
        }
    }

    /** A durative step ends. */
    record StepEnd(BoundStep step) implements Happening {
        @Override
        public double time() {
            return step.step().time() + Math.max(step.step().duration(), 2 * SIMULTANEOUS);
        }

        @Override
        public String toString() {
            return "the end of " + step;
        }
    }

    /** A timed literal takes effect. */
    record Exogenous(TimedLiteral literal) implements Happening {
        @Override
        public double time() {
            return literal.time();
        }

        @Override
        public String toString() {
            return literal.toString();
        }
    }

    /** Everything that happens, in order of time, with what is simultaneous grouped. */
    static List<List<Happening>> moments(List<BoundStep> steps, List<TimedLiteral> literals) {
        List<Happening> all = new ArrayList<>();
        literals.forEach(literal -> all.add(new Exogenous(literal)));
        for (BoundStep step : steps) {
            all.add(new StepStart(step));
            if (step.isDurative()) {
                all.add(new StepEnd(step));
            }
        }
        all.sort(Comparator.comparingDouble(Happening::time));
        List<List<Happening>> moments = new ArrayList<>();
        for (Happening next : all) {
            if (moments.isEmpty()
                    || next.time() - moments.get(moments.size() - 1).get(0).time() > SIMULTANEOUS) {
                moments.add(new ArrayList<>());
            }
            moments.get(moments.size() - 1).add(next);
        }
        return moments;
    }
}
