package merlin4j.executive;

import java.nio.file.Path;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Done;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;

/** What a state can reach. Its methods may be called from any thread; the skills that they return run on the loop. */
public interface Context {
    KnowledgeBase knowledge();

    Blackboard blackboard();

    /** The object given for a parameter of the action, named without {@code ?}; else the blackboard's value, as text. */
    String value(String name);

    Skill<Done> navigate(String waypoint);

    Skill<Done> say(String text);

    /** Listens for a sentence of a JSGF grammar, asking again up to twice. */
    Skill<Listener.Heard> listen(Path grammar);

    /** Plans and acts until the condition holds. */
    Skill<Done> achieve(Condition goal);
}
