package merlin4j.mission.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.mission.spi.schedule.WallClock;
import merlin4j.pddl.Atom;
import merlin4j.pddl.TimedLiteral;
import merlin4j.reactive.Event;
import merlin4j.reactive.Run;

/** Follows the wall clock for one schedule, for as long as a run lasts: it opens what falls due, and keeps the facts of the hours. */
final class ScheduleKeeper {
    /** A clock that may be set is looked at this often. */
    private static final Duration CHECK = Duration.ofSeconds(1);
    /** A computer without a battery starts its clock at 1970 or 2000. */
    private static final Instant EARLIEST = Instant.parse("2020-01-01T00:00:00Z");
    /** A clock that is set back by less is waited for, so that nothing is done twice. By more, it was wrong before. */
    private static final Duration LONGEST_SETBACK = Duration.ofHours(26);

    private static final int EDGES_FORESEEN = 2;

    private final Schedule schedule;
    private final DutyContext context;
    private final WallClock clock;
    private final int attempts;
    private final Run<?> run;
    private final Map<Atom, Boolean> holding = new HashMap<>();
    private List<JobTrigger> jobs = List.of();
    private Instant nextEdge = Instant.MIN;
    private Instant lastTick = Instant.MIN;
    private boolean unset;

    ScheduleKeeper(Schedule schedule, DutyContext context, int attempts, Run<?> run) {
        this.schedule = schedule;
        this.context = context;
        this.attempts = attempts;
        this.run = run;
        clock = context.duties().clock();
    }

    List<JobTrigger> jobs() {
        return jobs;
    }

    void tick() {
        Instant now = clock.now();
        if (unset != (!clock.simulated() && now.isBefore(EARLIEST))) {
            unset = !unset;
            context.components()
                    .events()
                    .emit(new Event.HealthChanged("clock", unset ? "it has not been set, so the schedule waits" : ""));
        }
        if (!unset) {
            if (!now.isBefore(nextEdge)
                    || now.isBefore(lastTick)
                    || (!clock.simulated() && now.isAfter(lastTick.plus(CHECK.multipliedBy(3))))) {
                keepHours(now);
            }
            lastTick = now;
            context.scheduler().gather(() -> openDuties(now));
        }
        Instant next =
                jobs.stream().map(JobTrigger::next).reduce(nextEdge, (one, other) -> one.isBefore(other) ? one : other);
        Duration wait = unset || next.equals(Instant.MAX) ? CHECK : Duration.between(now, next);
        run.after(clock.simulated() || wait.compareTo(CHECK) < 0 ? wait : CHECK, this::tick);
    }

    private void openDuties(Instant now) {
        if (jobs.isEmpty()) {
            String prefix = clock.simulated() ? RobotCore.MISSION : "";
            jobs = schedule.jobs().stream()
                    .map(job -> new JobTrigger(job, prefix, now, context, attempts, run))
                    .toList();
            context.duties().watchers.tell(Runnable::run);
        }
        for (JobTrigger job : jobs) {
            if (now.plus(LONGEST_SETBACK).isBefore(job.passed())) {
                context.components()
                        .warnOnce("the clock has been set back by more than a day, so the schedule starts again from "
                                + clock.format(now));
                job.startAgain(now);
            }
        }
        jobs.forEach(job -> job.advance(now));
    }

    /** A fact may have several windows. It is written only as it changes, so that a person can overrule it until then. */
    private void keepHours(Instant now) {
        List<Change> changes = new ArrayList<>();
        List<TimedLiteral> foreseen = new ArrayList<>();
        nextEdge = Instant.MAX;
        schedule.hours().stream()
                .collect(Collectors.groupingBy(
                        Schedule.Hours::fact,
                        LinkedHashMap::new,
                        Collectors.mapping(hours -> hours.window().edges(now, clock.zone()), Collectors.toList())))
                .forEach((fact, windows) -> {
                    Predicate<Instant> holds = time -> windows.stream()
                            .map(edges -> edges.floorEntry(time))
                            .anyMatch(edge -> edge != null && edge.getValue());
                    List<Instant> edges = windows.stream()
                            .flatMap(one -> one.tailMap(now, false).keySet().stream())
                            .sorted()
                            .distinct()
                            .toList();
                    nextEdge = edges.get(0).isBefore(nextEdge) ? edges.get(0) : nextEdge;
                    edges.stream()
                            .filter(edge -> holds.test(edge) != holds.test(edge.minusMillis(1)))
                            .limit(EDGES_FORESEEN)
                            .forEach(edge -> foreseen.add(new TimedLiteral(
                                    context.components().loop().seconds()
                                            + Duration.between(now, edge).toNanos() / 1e9,
                                    fact,
                                    holds.test(edge))));
                    if (!Objects.equals(holding.put(fact, holds.test(now)), holds.test(now))
                            && context.components()
                                    .known()
                                    .vocabulary()
                                    .checkChange(fact, Map.of())
                                    .isEmpty()) {
                        changes.add(new Change(holds.test(now), new FactEntry(fact)));
                    }
                });
        context.components().knowledge().commit(Batch.of(changes).from("clock"));
        context.executor().foresee(foreseen);
    }
}
