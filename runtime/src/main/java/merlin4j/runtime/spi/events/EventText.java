package merlin4j.runtime.spi.events;

import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.ByRobot;
import merlin4j.reactive.Event.EmergencyStop;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.GoalResumed;
import merlin4j.reactive.Event.GoalStarted;
import merlin4j.reactive.Event.GoalSuspended;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Event.HeardSpeech;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Event.MissionStarted;
import merlin4j.reactive.Event.Paused;
import merlin4j.reactive.Event.PlanFound;
import merlin4j.reactive.Event.ReactionFinished;
import merlin4j.reactive.Event.ReactionStarted;
import merlin4j.reactive.Event.Replanning;
import merlin4j.reactive.Event.Said;
import merlin4j.reactive.Event.StepFinished;
import merlin4j.reactive.Event.StepStarted;
import merlin4j.reactive.Event.TaskAdded;
import merlin4j.reactive.Event.TaskFinished;
import merlin4j.reactive.Event.TaskStarted;
import merlin4j.reactive.Event.TeamFinished;
import merlin4j.reactive.Event.TrialFinished;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.runtime.spi.Invariant;

/** Events as lines for people. */
public final class EventText {
    private static final int STEPS_SHOWN = 40;

    private EventText() {}

    /** The lines, without their time; empty for an event that adds nothing to what is already shown. */
    public static String of(Event event) {
        if (event instanceof MissionStarted mission) {
            return "Mission " + mission.name();
        } else if (event instanceof GoalStarted goal) {
            return "Goal " + goal.goal();
        } else if (event instanceof PlanFound plan) {
            return plan(plan);
        } else if (event instanceof Replanning replanning) {
            return "  replanning: " + replanning.reason();
        } else if (event instanceof StepStarted step) {
            return "  > " + step.step();
        } else if (event instanceof StepFinished step) {
            return "  < " + step.step() + " " + outcome(step.outcome());
        } else if (event instanceof Said said) {
            return "      says \"" + said.text() + "\"";
        } else if (event instanceof HeardSpeech heard) {
            return "      hears \"" + heard.text() + "\"" + (heard.tags().isEmpty() ? "" : " " + heard.tags());
        } else if (event instanceof GoalFinished goal) {
            return "Goal " + goal.goal() + " " + outcome(goal.outcome());
        } else if (event instanceof MissionFinished mission) {
            return "Mission " + outcome(mission.outcome())
                    + (mission.distance() > 0 ? "\n  drove " + Quantities.format(mission.distance(), 1) + " m" : "");
        }
        return interruption(event);
    }

    private static String interruption(Event event) {
        if (event instanceof GoalSuspended goal) {
            return "Goal " + goal.goal() + " suspended";
        } else if (event instanceof GoalResumed goal) {
            return "Goal " + goal.goal() + " resumed";
        } else if (event instanceof ReactionStarted reaction) {
            return "Reaction to " + reaction.when() + ", priority " + reaction.priority();
        } else if (event instanceof ReactionFinished reaction) {
            return "Reaction to " + reaction.when() + " " + outcome(reaction.outcome());
        } else if (event instanceof Event.StepInDoubt doubt) {
            return "IN DOUBT: " + doubt.step() + " began, and whether it was done is not known";
        } else if (event instanceof Event.StepSettled settled) {
            return "Settled: " + settled.step() + (settled.done() ? " was done" : " was not done");
        } else if (event instanceof EmergencyStop stop) {
            return stop.engaged() ? "EMERGENCY STOP" : "Emergency stop released";
        } else if (event instanceof Event.TakenOver taken) {
            return "Taken over: " + taken.reason();
        } else if (event instanceof Paused pause) {
            return pause.paused() ? "Paused" : "Resumed";
        } else if (event instanceof HealthChanged health && health.part().equals(Invariant.PART)) {
            return health.fault().isEmpty() ? "All under 'always' holds again" : "Fault: " + health.fault();
        } else if (event instanceof HealthChanged health) {
            return "The " + health.part()
                    + (health.fault().isEmpty() ? " works again" : " has a fault: " + health.fault());
        }
        return event instanceof WorldChanged world ? "World: " + world.change() : duty(event);
    }

    private static String duty(Event event) {
        if (event instanceof Event.DutyDue duty && duty.kind().equals("schedule")) {
            return "Duty " + DutyRecord.title(duty.duty(), duty.values())
                    + (duty.late() < 1 ? " is due" : " was due " + words(duty.late()) + " ago");
        } else if (event instanceof Event.DutyAtRisk duty) {
            return "Duty " + DutyRecord.title(duty.duty(), duty.values()) + " may be late: it needs "
                    + words(duty.needs()) + ", and has " + words(duty.left()) + " left";
        } else if (event instanceof Event.DutyFinished duty && duty.outcome() instanceof Aborted) {
            return "Duty " + DutyRecord.title(duty.duty(), duty.values()) + " " + outcome(duty.outcome());
        } else if (event instanceof Event.DutiesCounted count) {
            return "Duties: " + count.done() + " done, " + count.missed() + " missed"
                    + (count.canceled() == 0 ? "" : ", " + count.canceled() + " canceled");
        } else if (event instanceof Event.Charging charging) {
            return "Charges at " + charging.charger() + ", with " + Quantities.format(charging.charge()) + "% left: "
                    + charging.reason();
        }
        if (event instanceof Event.Looked look) {
            return "    looked for " + look.fact() + (look.found() ? ": it is so" : ": it is not so");
        }
        return event instanceof Event.Relocated moved
                ? "      is now at " + moved.waypoint()
                        + (moved.floor().isEmpty() ? "" : ", on the floor " + moved.floor())
                : team(event);
    }

    private static String words(double seconds) {
        return Quantities.inWords(Duration.ofSeconds(Math.round(seconds)));
    }

    private static String team(Event event) {
        if (event instanceof ByRobot by) {
            return of(by.event())
                    .lines()
                    .map(line -> String.format(Locale.ROOT, "%-8s %s", by.robot(), line))
                    .collect(Collectors.joining("\n"));
        } else if (event instanceof TaskAdded task) {
            return "Opens the task " + task.goal();
        } else if (event instanceof TaskStarted task) {
            return "Takes the task " + task.task();
        } else if (event instanceof TaskFinished task) {
            return "Task " + task.task() + " " + task.outcome().label();
        } else if (event instanceof TeamFinished team) {
            return "The team did " + team.done() + " tasks, " + team.doneTwice() + " of them twice";
        }
        return event instanceof TrialFinished trial ? "Tree " + trial.tree() + " " + outcome(trial.outcome()) : "";
    }

    private static String plan(PlanFound plan) {
        int count = plan.steps().size();
        if (count == 0) {
            return "  nothing to do";
        }
        StringBuilder text = new StringBuilder("  plan of " + count + (count == 1 ? " step" : " steps") + ", by "
                + plan.planner() + " in " + Quantities.format(plan.planningMs(), 0) + " ms");
        for (int i = 0; i < Math.min(count, STEPS_SHOWN); i++) {
            text.append(String.format(
                    Locale.ROOT, "\n  %4d. %s", i + 1, plan.steps().get(i)));
        }
        return text + (count > STEPS_SHOWN ? "\n        and " + (count - STEPS_SHOWN) + " more" : "");
    }

    private static String outcome(Outcome<Done> outcome) {
        return outcome instanceof Aborted<Done> failure
                ? "aborted (" + failure.cause() + "): " + failure.explanation()
                : outcome.label();
    }
}
