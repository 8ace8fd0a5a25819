package merlin4j.executive.spi;

import merlin4j.executive.Key;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;

/** Takes the robot to waypoints where that needs more than its navigator: lifts, doors and chargers. */
public interface Travel {
    /** Where a robot's blackboard has it, if the world has such things. */
    Key<Travel> KEY = new Key<>("the travel", Travel.class);

    /** Called in the body's turn. */
    Skill<Done> goTo(BodyContext context, String waypoint);

    /** What must be done before the base is steered. */
    Skill<Done> beforeSteering(BodyContext context);
}
