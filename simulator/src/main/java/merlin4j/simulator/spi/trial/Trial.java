package merlin4j.simulator.spi.trial;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.events.TraceWriter;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.telemetry.Telemetry;

/** One run of a mission on the virtual clock, under audit. It always comes to an end. */
public final class Trial {
    private final Subject subject;
    private final Allowance allowance;
    private final UnaryOperator<Launch> choices;
    private boolean missionRuns;
    private boolean unfinished;
    private Optional<Flaw> missionOpen = Optional.empty();

    public Trial(Subject subject, Allowance allowance, UnaryOperator<Launch> choices) {
        this.subject = subject;
        this.allowance = allowance;
        this.choices = choices;
    }

    public Observed run() {
        return run(Optional.empty());
    }

    /** As {@link #run()}, and writes the trace. */
    public Observed record(Path file) {
        try (TraceWriter trace = new TraceWriter(file, warning -> {})) {
            return run(Optional.of(trace));
        }
    }

    private Observed run(Optional<TraceWriter> trace) {
        missionRuns = false;
        Scenario given = subject.scenario();
        Scenarios.requireWork(given);
        Scenario scenario = given.with(given.definition().wrappingMission(this::followed), given.world());
        try (EventLoop loop = EventLoop.virtual();
                Session session = choices.apply(Launch.of(scenario, loop)).start()) {
            Auditor auditor = new Auditor(session);
            auditor.start();
            trace.ifPresent(file -> new Telemetry(session, Telemetry.Detail.WHOLE, file::accept).start());
            Outcome<Done> outcome = loop.run(bounded(session, auditor));
            Event.MissionFinished end = (Event.MissionFinished) auditor.events.stream()
                    .map(stamped -> stamped.event())
                    .filter(Event.MissionFinished.class::isInstance)
                    .findFirst()
                    .orElseThrow();
            return new Observed(
                    outcome,
                    loop.seconds(),
                    end.distance(),
                    auditor.events,
                    finalKnowledge(session, end),
                    auditor.reached,
                    auditor.flaws(),
                    auditor.repeats.found(),
                    unfinished,
                    missionOpen);
        }
    }

    /** In a team, that of the robot whose facts the last event gave. */
    private static Snapshot finalKnowledge(Session session, Event.MissionFinished end) {
        Snapshot first = Snapshot.of(session.fleet().first().robot().knowledge());
        return session.fleet().robots().size() == 1
                ? first
                : session.fleet().robots().values().stream()
                        .map(robot -> Snapshot.of(robot.robot().knowledge()))
                        .filter(known -> known.factLines().equals(end.facts()))
                        .findFirst()
                        .orElse(first);
    }

    private State followed(State mission) {
        return ComposedState.around(mission, (context, skill) -> run -> {
            missionRuns = true;
            run.start(skill, outcome -> {
                missionRuns = run.isCanceling();
                run.end(outcome);
            });
        });
    }

    private Skill<Done> bounded(Session session, Auditor auditor) {
        Optional<Duration> shift = Shift.end(subject.scenario());
        if (shift.isPresent()) {
            session.loop().after(shift.get().minusNanos(1), () -> auditEndOfShift(auditor, shift.get()));
            return session.fleet().work();
        }
        return session.fleet()
                .work()
                .stoppedBy(
                        overrun(session).then(passed -> Skills.of(() -> auditOverrun(auditor))),
                        new Outcome.Aborted<>(Cause.CONDITION_UNMET, "it was stopped, since it would not end"));
    }

    /** Events count once no wait that the file names can still be running, so that a busy loop need not be followed for hours. */
    private Skill<Done> overrun(Session session) {
        Duration last = subject.lastEvent();
        double settled = (double) last.plus(subject.waits()).toSeconds();
        return run -> {
            run.after(last.plus(allowance.time()).plus(subject.patience()), () -> run.succeed(Done.DONE));
            AtomicLong told = new AtomicLong();
            run.keep(session.fleet().events().subscribe((time, event) -> {
                if (time >= settled && told.incrementAndGet() > allowance.events()) {
                    run.succeed(Done.DONE);
                }
            }));
        };
    }

    private void auditOverrun(Auditor auditor) {
        if (!auditor.waitsForPerson()) {
            auditor.openDuty()
                    .filter(duty -> auditor.age(duty).compareTo(subject.patience()) >= 0)
                    .ifPresentOrElse(auditor::noteEndless, () -> auditor.note(endlessMission(auditor)));
        }
    }

    private Flaw endlessMission(Auditor auditor) {
        return auditor.endlessMission(subject.patience().dividedBy(2));
    }

    private void auditEndOfShift(Auditor auditor, Duration shift) {
        if (auditor.waitsForPerson()) {
            return;
        }
        unfinished = missionRuns || auditor.openDuty().isPresent();
        if (shift.minus(subject.lastEvent()).compareTo(subject.patience()) >= 0) {
            auditor.openDuty()
                    .filter(duty -> auditor.age(duty).compareTo(subject.patience()) >= 0)
                    .ifPresent(auditor::noteEndless);
            missionOpen = Optional.of(endlessMission(auditor)).filter(any -> missionRuns);
        }
    }
}
