package merlin4j.mission.spi.team;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.executive.Key;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Robot;
import merlin4j.mission.internal.team.AllianceMember;
import merlin4j.mission.internal.team.SharedKnowledge;
import merlin4j.planning.Planner;
import merlin4j.reactive.Run;

/** One robot's part in a team, for one of its lives. There is no coordinator. It belongs to the event loop. */
public interface TeamMember {
    /** Where a step that adds a task finds the robot's member. */
    Key<TeamMember> KEY = new Key<>("team member", TeamMember.class);

    /**
     * Who a member is.
     *
     * @param life tells this start of the robot from its earlier ones
     * @param own the predicates and functions that are about the robot itself, and so are not shared
     */
    record Setting(String name, String life, Alliance alliance, List<TeamTask> tasks, Set<String> own, Radio radio) {}

    /** Forgets which notices the knowledge has had, for a team that starts anew. */
    static void forgetNotices(KnowledgeBase knowledge) {
        SharedKnowledge.forgetNotices(knowledge);
    }

    /** Takes part for as long as the run lasts. */
    static TeamMember join(Setting setting, Robot robot, Planner planner, Run<?> run) {
        return new AllianceMember(setting, robot, planner, run);
    }

    /** Oldest first, with those that are not yet released. */
    Collection<TeamTask> openTasks();

    /** For each finished task, the robots that did work to finish it. */
    Map<String, List<String>> doneBy();

    /** Whether the task was done or withdrawn. */
    boolean isClosed(String task);

    double teamTime();

    /** For how many seconds no robot has been known to work. */
    double idleFor();

    /** As a share of the threshold, for the tasks that it is weighing. */
    Map<String, Double> motivations();

    /** Opens a task for the whole team, or for this robot alone. */
    TeamTask add(String goal, boolean forItself);

    void withdraw(TeamTask task);
}
