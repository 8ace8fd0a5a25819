package merlin4j.mission.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Skill;

/** Reads the values of one step, in which {@code $name} stands for a parameter or for a value on the blackboard. */
public interface StepReader {
    /** The text as it is written, once each {@code $name} in it is known to stand for something. */
    String text(Yaml value);

    /** Checks each {@code $name} now, and fills them in when the step runs. */
    Function<Context, String> template(Yaml value);

    /** As {@link #template}, for a PDDL condition. */
    Function<Context, Condition> condition(Yaml value);

    /** {@code make} passes each number and duration through the function that it is given, so that {@code $name} may stand for one. It may be asked again at each entry. */
    State withNumbers(Function<UnaryOperator<Yaml>, State> make);

    /** A list of steps, or one. What is wrong with it is noted, and a state stands in for it. */
    State body(Yaml body);

    /** What the file declares. */
    Vocabulary vocabulary();

    /** None if the mission has no world. */
    List<String> waypoints();

    /** Says that the step needs something which no two steps of a plan can use at once. */
    void uses(String resource);

    /** Says what must be at hand before an irreversible step that holds this one is announced, so that its absence leaves no doubt. */
    void needs(Function<Context, Skill<?>> readiness);

    /** For noting a fault and reading on. */
    Diagnostics diagnostics();
}
