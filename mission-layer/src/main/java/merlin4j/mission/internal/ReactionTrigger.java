package merlin4j.mission.internal;

import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Reaction;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.ReactionFinished;
import merlin4j.reactive.Event.ReactionStarted;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;

/** Starts one reaction each time that its condition becomes true, for as long as a mission runs. */
public final class ReactionTrigger {
    private final Reaction reaction;
    private final Condition condition;
    private final String text;
    private final RobotComponents components;
    private final PriorityScheduler lanes;
    private final Run<?> mission;
    private boolean held;
    private boolean due;
    private boolean running;

    private ReactionTrigger(Reaction reaction, RobotComponents components, PriorityScheduler lanes, Run<?> mission) {
        this.reaction = reaction;
        this.components = components;
        this.lanes = lanes;
        this.mission = mission;
        Condition written = components.known().parse(reaction.when());
        text = written.toString();
        condition = RealWaypoints.only(written);
    }

    public static void arm(Reaction reaction, RobotComponents components, PriorityScheduler lanes, Run<?> mission) {
        ReactionTrigger trigger = new ReactionTrigger(reaction, components, lanes, mission);
        components.watchKnowledge(mission, (commit, known) -> trigger.observe(known));
        trigger.observe(components.known());
    }

    /** A condition that comes true anew while the reaction runs is dealt with afterwards, if it still holds. */
    private void observe(Snapshot known) {
        boolean holds = known.holds(condition);
        due = holds && (due || !held);
        held = holds;
        fireIfDue();
    }

    private void fireIfDue() {
        if (due && !running && !mission.isCanceling()) {
            due = false;
            running = true;
            components.events().emit(new ReactionStarted(text, reaction.priority()));
            mission.start(announced(), outcome -> {
                running = false;
                fireIfDue();
            });
        }
    }

    private Skill<Done> announced() {
        return lanes.run(
                reaction.priority(),
                false,
                "reaction",
                reaction.body(),
                outcome -> components.events().emit(new ReactionFinished(text, outcome)));
    }
}
