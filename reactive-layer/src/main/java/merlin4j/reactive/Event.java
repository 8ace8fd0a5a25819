package merlin4j.reactive;

import java.util.List;
import java.util.Map;

/** What a robot tells of its work, to the terminal, to streams and to traces alike. PDDL appears as text. */
public sealed interface Event {

    /** The first event of a mission. */
    record MissionStarted(String name) implements Event {}

    /** A goal has been taken up. */
    record GoalStarted(String goal) implements Event {}

    /** A valid plan is about to be carried out. {@code starts} and {@code durations} are planned, in seconds from now. */
    record PlanFound(List<String> steps, String planner, double planningMs, List<Double> starts, List<Double> durations)
            implements Event {}

    /** The plan in hand no longer serves. */
    record Replanning(String goal, String reason) implements Event {}

    /** A step has begun. */
    record StepStarted(String step) implements Event {}

    /** A step has ended. */
    record StepFinished(String step, Outcome<Done> outcome) implements Event {}

    /** The robot has begun to say this. */
    record Said(String text) implements Event {}

    /** The robot has understood this. */
    record HeardSpeech(String text, List<String> tags) implements Event {}

    /** A goal gives way, to something more urgent or to a stop. */
    record GoalSuspended(String goal) implements Event {}

    /** A suspended goal is taken up again. */
    record GoalResumed(String goal) implements Event {}

    /** A goal has ended. */
    record GoalFinished(String goal, Outcome<Done> outcome) implements Event {}

    /** A reaction is being tried. */
    record ReactionStarted(String when, int priority) implements Event {}

    /** One try of a reaction has ended. */
    record ReactionFinished(String when, Outcome<Done> outcome) implements Event {}

    /**
     * The robot owes a piece of work.
     *
     * @param duty the name of its job or its reaction, or the goal
     * @param values the objects that the variables of its condition stand for
     * @param kind {@code schedule}, {@code reaction} or {@code goal}
     * @param late how many seconds ago it fell due, as when the robot was down
     */
    record DutyDue(long id, String duty, Map<String, String> values, String kind, double late) implements Event {}

    /** The plan for a duty would end after its deadline. Both times are in seconds from now. */
    record DutyAtRisk(long id, String duty, Map<String, String> values, double needs, double left) implements Event {}

    /** Just before a mission ends: how its duties have. A duty that aborted, for whatever cause, is missed. */
    record DutiesCounted(int done, int missed, int canceled) implements Event {}

    /** The robot goes to charge, with so many percent left. */
    record Charging(String charger, double charge, String reason) implements Event {}

    /** The robot has looked whether a fact holds. */
    record Looked(String fact, boolean found) implements Event {}

    /** The robot has been carried to a waypoint. The floor is empty in a world that has none. */
    record Relocated(String waypoint, String floor) implements Event {}

    /** A duty has ended, after however many tries. */
    record DutyFinished(long id, String duty, Map<String, String> values, Outcome<Done> outcome) implements Event {}

    /** An irreversible step began, and whether it was done is not known. Nothing that depends on it runs. */
    record StepInDoubt(String step) implements Event {}

    /** A person or a look has decided whether a step in doubt was done. */
    record StepSettled(String step, boolean done) implements Event {}

    /** The emergency stop has been pressed or released. */
    record EmergencyStop(boolean engaged) implements Event {}

    /** Someone else has sent the base a goal or canceled ours, so the robot is about to pause. */
    record TakenOver(String reason) implements Event {}

    /** All work has been paused, or goes on. */
    record Paused(boolean paused) implements Event {}

    /** A part of the robot has failed or recovered; {@code fault} is empty when it is healthy. */
    record HealthChanged(String part, String fault) implements Event {}

    /** The simulator has changed the world. */
    record WorldChanged(String change) implements Event {}

    /** A tree that was run from the editor has ended. */
    record TrialFinished(String tree, Outcome<Done> outcome) implements Event {}

    /** A robot has opened a task for its team. */
    record TaskAdded(String task, String goal) implements Event {}

    /** A robot of a team has taken a task on. */
    record TaskStarted(String task, String goal) implements Event {}

    /** A robot has done a task, failed at it, or left it to another. */
    record TaskFinished(String task, String goal, Outcome<Done> outcome) implements Event {}

    /** How many tasks a team has done, how often one was done again, and how many broadcasts the simulator carried. */
    record TeamFinished(int done, int doneTwice, int messages) implements Event {}

    /** An event of one robot of a team. */
    record ByRobot(String robot, Event event) implements Event {}

    /** The last event of a mission: how it ended, the metres driven, where the robot is and what it knows. */
    record MissionFinished(Outcome<Done> outcome, double distance, Pose pose, List<String> facts) implements Event {}
}
