package merlin4j.simulator.spi.trial;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.State;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.Probe;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.reactive.Event;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Invariant;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.launch.Session;

/** Watches one run for flaws. It belongs to the event loop. */
final class Auditor {
    final List<EventJson.Stamped> events = new ArrayList<>();
    final Set<Landmark> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    final Repeats repeats;
    private final Map<String, Flaw> flaws = new LinkedHashMap<>();
    private final Session session;
    private final Fleet fleet;

    /** The robots that have been shut off from every charger since they last stood at one. */
    private final Set<String> cutOff = new HashSet<>();

    private boolean stranded;
    private boolean stopped;
    private boolean paused;

    Auditor(Session session) {
        this.session = session;
        fleet = session.fleet();
        repeats = new Repeats(session.scenario());
    }

    void start() {
        fleet.events().subscribe(this::hear);
        List<String> chargers = session.scenario().world().map(World::chargers).orElse(List.of());
        fleet.robots().forEach((name, robot) -> {
            robot.robot().blackboard().put(Probe.KEY, new RobotProbe(name));
            robot.robot()
                    .knowledge()
                    .watch((commit, after) -> robot.loop().post(() -> repeats.committed(name, commit)));
            robot.battery().ifPresent(battery -> {
                battery.watch(() -> battery.percent().ifPresent(percent -> charged(name, percent)));
                robot.navigator().ifPresent(navigator -> navigator.watch(news -> moved(name, robot, chargers)));
            });
        });
    }

    private double now() {
        return session.loop().seconds();
    }

    private void note(Flaw.Kind kind, String subject, String explanation) {
        flaws.putIfAbsent(kind + subject, new Flaw(kind, subject, explanation, now()));
    }

    List<Flaw> flaws() {
        return List.copyOf(flaws.values());
    }

    private void hear(double time, Event told) {
        events.add(new EventJson.Stamped(time, Optional.empty(), told));
        Event event = Observed.plain(told);
        if (event instanceof Event.HealthChanged health
                && health.part().equals(Invariant.PART)
                && !health.fault().isEmpty()) {
            note(Flaw.Kind.BROKEN_ALWAYS, Invariant.conditionOf(health.fault()), health.fault());
        } else if (event instanceof Event.StepFinished step && step.outcome().succeeded()) {
            repeats.concluded(told instanceof Event.ByRobot by ? by.robot() : "", step.step());
        } else if (event instanceof Event.EmergencyStop stop) {
            stopped = stop.engaged();
        } else if (event instanceof Event.Paused pause) {
            paused = pause.paused();
        }
    }

    private void moved(String name, AssembledRobot robot, List<String> chargers) {
        robot.navigator()
                .ifPresent(navigator -> navigator.place().ifPresent(place -> {
                    if (chargers.contains(place)) {
                        cutOff.remove(name);
                    } else if (!chargers.isEmpty()
                            && Collections.disjoint(
                                    navigator.distancesFrom(place).keySet(), chargers)) {
                        cutOff.add(name);
                    }
                }));
    }

    /** No mission can help a robot that was shut in or held. */
    private void charged(String name, double percent) {
        if (percent <= 0 && !stranded) {
            stranded = true;
            if (!cutOff.contains(name) && !stopped && !paused) {
                note(
                        Flaw.Kind.FLAT_BATTERY,
                        "",
                        (name.isEmpty() ? "the robot" : name) + " ran out of charge after " + words(now()));
            }
        }
    }

    private final class RobotProbe implements Probe {
        private final String robot;

        RobotProbe(String robot) {
            this.robot = robot;
        }

        @Override
        public void reached(Landmark landmark) {
            reached.add(landmark);
        }

        @Override
        public void irreversible(String step, State act, long duty) {
            repeats.begun(robot, step, act, duty, now());
        }

        @Override
        public void spins(String reaction) {
            note(Flaw.Kind.LIVELOCK, reaction, reaction + " falls due over and over without any time passing");
        }
    }

    /** Waiting is right then. */
    boolean waitsForPerson() {
        return stopped || paused || stranded || !fleet.doubts().isEmpty();
    }

    /** The oldest that no deadline will end. */
    Optional<Agenda.Item> openDuty() {
        return fleet.robots().values().stream()
                .flatMap(robot -> Supervisor.of(robot.robot()).agenda().items().stream())
                .filter(item -> item.deadline().isEmpty()
                        && (item.standing() == Agenda.Standing.OPEN || item.standing() == Agenda.Standing.OVERDUE))
                .findFirst();
    }

    Duration age(Agenda.Item duty) {
        return Duration.between(
                duty.due(), Supervisor.of(fleet.first().robot()).clock().now());
    }

    void noteEndless(Agenda.Item duty) {
        note(
                Flaw.Kind.ENDLESS_DUTY,
                duty.duty(),
                DutyRecord.title(duty.duty(), duty.values()) + " is still open after "
                        + words((double) age(duty).toSeconds()) + "; 'within' would end it");
    }

    /** As what a mission that is still going on shows. It hangs if it has been silent for this long. */
    Flaw endlessMission(Duration silence) {
        double last = events.get(events.size() - 1).time();
        return now() - last >= silence.toSeconds()
                ? new Flaw(
                        Flaw.Kind.HANG,
                        "",
                        "since " + words(last) + " it waits for something that nothing in the simulation brings about",
                        now())
                : new Flaw(Flaw.Kind.LIVELOCK, "", "after " + words(now()) + " it is still going round", now());
    }

    void note(Flaw flaw) {
        note(flaw.kind(), flaw.subject(), flaw.explanation());
    }

    private static String words(double seconds) {
        return Quantities.inWords(Duration.ofSeconds(Math.round(seconds)));
    }
}
