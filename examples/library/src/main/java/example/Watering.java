package example;

import merlin4j.executive.States;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Mission;
import merlin4j.mission.Robot;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.SimulatedNavigation;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.pddl.PddlReader;
import merlin4j.reactive.EventLoop;
import org.jspecify.annotations.NullMarked;

/** A robot that can water plants, and its mission. */
@NullMarked
public final class Watering {
    public static final Mission MISSION = Mission.of("watering", States.achieve("(and (wet fern) (wet palm))"));

    private Watering() {}

    public static Robot robot(EventLoop loop, KnowledgeBase knowledge) {
        knowledge.commit(Batch.of(
                new PddlReader().parseDomain("(define (domain plants) (:types wp) (:predicates (wet ?plant - wp)))")));
        Site site = Site.of(new Waypoint("dock", 0, 0), new Waypoint("fern", 3, 0), new Waypoint("palm", 3, 4));
        Robot robot = Robot.on(loop, knowledge)
                .navigator(new SimulatedNavigation(loop, site, RobotProfile.RB1, "dock").navigator())
                .build();
        robot.actions()
                .register(
                        "(:action water :parameters (?plant - wp) :effect (wet ?plant))", States.blocking(new Water()));
        return robot;
    }
}
