package merlin4j.planning.internal.improve;

import merlin4j.planning.internal.task.PlanEvaluator;

/** A sequence of operators and what it is worth; less is better. */
record Candidate(int[] operators, double value) {
    static Candidate of(int[] operators, PlanEvaluator judge) {
        return new Candidate(operators, judge.value(operators));
    }

    boolean beats(Candidate other) {
        return value < other.value - 1e-10;
    }

    Candidate orBetter(Candidate other) {
        return other.beats(this) ? other : this;
    }
}
