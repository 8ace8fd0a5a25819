package merlin4j.executive;

import java.nio.file.Path;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Done;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;

/**
 * What a state can reach. Its methods may be called from any thread; the skills that they return run on the loop. A
 * robot implements it; users do not.
 */
public interface Context {
    /** What the robot knows. Running plans are checked against every change to it. */
    KnowledgeBase knowledge();

    /** The values that states pass to each other. */
    Blackboard blackboard();

    /** The object given for a parameter of the action, named without {@code ?}; else the blackboard's value, as text. */
    String value(String name);

    /** Drives to a waypoint once the base is free, and ends only when the robot stands still. */
    Skill<Done> navigate(String waypoint);

    /** Speaks once the voice is free, and ends when the text has been said. */
    Skill<Done> say(String text);

    /** Listens for a sentence of a JSGF grammar, asking again up to twice. */
    Skill<Listener.Heard> listen(Path grammar);

    /** Plans and acts until the condition holds. */
    Skill<Done> achieve(Condition goal);
}
