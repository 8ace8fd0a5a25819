package fr.uga.pddl4j.encoding;

import fr.uga.pddl4j.parser.Connective;
import fr.uga.pddl4j.util.BitExp;
import fr.uga.pddl4j.util.BitOp;
import fr.uga.pddl4j.util.IntExp;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** Added by merlin4j: makes a problem from ground operators, which only this package may do. */
@NullMarked
public final class CodedProblems {
    private CodedProblems() {}

    /** The searches and the relaxation heuristics ask only how many facts there are, not what they say. */
    public static CodedProblem of(int facts, List<BitOp> operators, BitExp initial, BitExp goal) {
        CodedProblem problem = new CodedProblem();
        problem.setRelevantFacts(Collections.nCopies(facts, new IntExp(Connective.ATOM)));
        problem.setOperators(operators);
        problem.setInit(initial);
        problem.setGoal(goal);
        return problem;
    }
}
