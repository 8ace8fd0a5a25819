package merlin4j.mission.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.UsageException;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skills;

/**
 * Opens the duties of one job. Those that are due wait in the ledger until they can open, so that none is lost or made twice
 * by a crash, and so that one does not open while the last for the same answer still is.
 */
final class JobTrigger {
    /** The most times of one job that are caught up with after a long absence, or behind a duty that stays open. */
    private static final int MOST_CAUGHT_UP = 1000;

    /** One answer at one time. */
    private record Slot(Instant due, Map<String, String> values) {
        static Slot read(String line) {
            return new Slot(
                    Instant.parse(line.substring(0, line.indexOf(' '))),
                    Fields.read(line.substring(line.indexOf(' ') + 1)));
        }

        String line() {
            return due + " " + Fields.write(values);
        }
    }

    final Schedule.Job job;
    private final String key;
    private final String ledgerKey;
    private final DutyContext context;
    private final Ledger ledger;
    private final int attempts;
    private final Run<?> run;
    private final Map<Map<String, String>, Long> open = new HashMap<>();
    private final List<Slot> waiting;
    /** Without values, a slot stands for every answer. */
    private final List<Slot> skipped;

    private Instant passed;
    private Instant next;

    /** {@code prefix} is how its keys in the ledger start. A job that is new owes nothing from before {@code now}. */
    JobTrigger(Schedule.Job job, String prefix, Instant now, DutyContext context, int attempts, Run<?> run) {
        this.job = job;
        this.context = context;
        this.attempts = attempts;
        this.run = run;
        key = keyOf(job);
        ledgerKey = prefix + key;
        ledger = context.components().ledger();
        Map<String, String> stored = Fields.read(ledger.get(ledgerKey).orElse(""));
        waiting = new ArrayList<>(
                stored.getOrDefault("waiting", "").lines().map(Slot::read).toList());
        skipped = new ArrayList<>(
                stored.getOrDefault("skipped", "").lines().map(Slot::read).toList());
        passed = Optional.ofNullable(stored.get("passed")).map(Instant::parse).orElse(now.minusNanos(1));
        next = after(passed);
        stage();
        Duty.openIn(ledger).stream().filter(duty -> duty.reaction().equals(key)).forEach(this::pursue);
        run.onEnd(() -> {
            if (!ledger.isDurable()) {
                waiting.forEach(slot -> context.duties()
                        .record(
                                dutyOf(slot),
                                new Outcome.Aborted<>(
                                        Cause.TIMEOUT, "the one before was still open when the robot stopped")));
                ledger.remove(ledgerKey);
            }
        });
    }

    static String keyOf(Schedule.Job job) {
        return Duty.JOB + Ledger.keyPart(job.name());
    }

    private Instant after(Instant time) {
        return job.times().next(time, context.duties().clock().zone());
    }

    Instant next() {
        return next;
    }

    Instant passed() {
        return passed;
    }

    private void stage() {
        Function<List<Slot>, String> lines =
                slots -> slots.stream().map(Slot::line).collect(Collectors.joining("\n"));
        String text = Fields.write(
                Map.of("passed", passed, "waiting", lines.apply(waiting), "skipped", lines.apply(skipped)));
        ledger.stage(ledgerKey, () -> text);
    }

    /** For a clock that has been set far back. */
    void startAgain(Instant now) {
        passed = now;
        next = after(now);
        stage();
    }

    List<Map<String, String>> answers() {
        return job.forEach()
                .map(query -> query.answers(context.components().known()))
                .orElse(List.of(Map.of()));
    }

    /** Takes up all that has fallen due by now. */
    void advance(Instant now) {
        if (!next.isAfter(now)) {
            List<Map<String, String>> answers = answers();
            timesUpTo(now).forEach(time -> answers.forEach(answer -> waiting.add(new Slot(time, answer))));
            forgetOldest();
            passed = now;
            next = after(now);
            stage();
            List.copyOf(open.values())
                    .forEach(id -> context.duties().pursuit(id).ifPresent(DutyRun::dueAgain));
        }
        openWhatWaits();
        ledger.flush();
    }

    /** A duty may stay open for weeks, through a stop or a doubt, and all that waits behind it is stored anew at each time. */
    private void forgetOldest() {
        Map<Map<String, String>, Long> counts =
                waiting.stream().collect(Collectors.groupingBy(Slot::values, Collectors.counting()));
        int before = waiting.size();
        for (Iterator<Slot> slots = waiting.iterator(); slots.hasNext(); ) {
            if (counts.merge(slots.next().values(), -1L, Long::sum) >= MOST_CAUGHT_UP) {
                slots.remove();
            }
        }
        if (waiting.size() < before) {
            context.components()
                    .warnOnce(
                            "'" + job.name()
                                    + "' fell due so often while one of its duties was open that only the last times are on record");
        }
    }

    private Collection<Instant> timesUpTo(Instant now) {
        Duration period = Duration.between(next, after(next));
        Instant oldest =
                now.minus(Collections.min(List.of(DutyRecord.KEPT, period.multipliedBy(100L * MOST_CAUGHT_UP))));
        Deque<Instant> times = new ArrayDeque<>();
        for (Instant time = next.isBefore(oldest) ? after(oldest) : next; !time.isAfter(now); time = after(time)) {
            times.add(time);
            if (times.size() > MOST_CAUGHT_UP) {
                times.remove();
            }
        }
        if (!next.equals(times.peek())) {
            context.components()
                    .warnOnce(
                            "'" + job.name()
                                    + "' fell due so often while the robot was down, or before its clock was set, that only the last times are on record");
        }
        return times;
    }

    /** Of several times that wait for one answer, only the last is done. */
    private void openWhatWaits() {
        for (Slot slot : List.copyOf(waiting)) {
            if (!open.containsKey(slot.values()) && !run.isCanceling() && context.hasRoom(job.name(), open.size())) {
                waiting.remove(slot);
                boolean superseded =
                        waiting.stream().anyMatch(later -> later.values().equals(slot.values()));
                boolean skip = isSkipped(slot.due(), slot.values());
                skipped.removeIf(old -> !old.due().isAfter(passed)
                        && waiting.stream().noneMatch(other -> other.due().equals(old.due())));
                Duty duty = dutyOf(slot);
                stage();
                if (skip || superseded) {
                    context.duties()
                            .record(
                                    duty,
                                    skip
                                            ? new Outcome.Canceled<>()
                                            : new Outcome.Aborted<>(
                                                    Cause.TIMEOUT,
                                                    "the robot was down, or busy with the one before, until it was due again"));
                } else {
                    context.duties().open(duty);
                    pursue(duty);
                }
            }
        }
    }

    private Duty dutyOf(Slot slot) {
        long late = Duration.between(slot.due(), context.duties().clock().now()).toMillis();
        // To the second, so that the duties of one round tie.
        long dueAt = Math.round((ledger.now() / 1e6 - late) / 1000) * 1_000_000_000;
        return new Duty(
                context.duties().nextId(),
                key,
                job.name(),
                slot.values(),
                job.priority(),
                Duty.deadline(dueAt, job.within()),
                false,
                context.duties().clock().local(slot.due()));
    }

    private boolean isSkipped(Instant due, Map<String, String> values) {
        return skipped.contains(new Slot(due, values)) || skipped.contains(new Slot(due, Map.of()));
    }

    private Instant firstUnskipped(Map<String, String> values) {
        Instant due = next;
        while (isSkipped(due, values)) {
            due = after(due);
        }
        return due;
    }

    private void pursue(Duty duty) {
        Instant deadline = duty.due().toInstant().plus(job.within().orElse(Duration.ZERO));
        DutyRun.Terms terms = new DutyRun.Terms(
                job.body(),
                job.within(),
                job.otherwise(),
                Optional.empty(),
                failures -> job.within().isPresent() || failures < attempts,
                () -> TimeUnit.NANOSECONDS.convert(
                        Duration.between(context.duties().clock().now(), deadline)),
                false);
        open.put(duty.values(), duty.id());
        run.<Done>start(
                own -> new DutyRun(
                                duty,
                                terms,
                                context,
                                outcome -> context.duties().close(duty, outcome),
                                own)
                        .start(),
                outcome -> {
                    open.remove(duty.values());
                    if (!waiting.isEmpty()) {
                        context.scheduler().gather(this::openWhatWaits);
                    }
                });
    }

    Instant skip(List<String> objects) {
        List<Map<String, String>> fitting = objects.isEmpty()
                ? List.of(Map.of())
                : answers().stream()
                        .filter(answer -> answer.values().containsAll(objects))
                        .toList();
        if (fitting.size() != 1) {
            throw new UsageException("'" + job.name() + "' has " + (fitting.isEmpty() ? "no duty" : "several duties")
                    + " for " + String.join(" ", objects));
        }
        Map<String, String> values = fitting.get(0);
        Instant due = firstUnskipped(values);
        skipped.add(new Slot(due, values));
        stage();
        ledger.flush();
        return due;
    }

    /** What is skipped, and the first time that is not skipped for all. */
    Stream<Agenda.Item> coming() {
        Instant due = firstUnskipped(Map.of());
        return Stream.concat(
                skipped.stream()
                        .filter(slot -> slot.due().isAfter(passed))
                        .map(slot -> item(slot, Agenda.Standing.SKIPPED)),
                Stream.of(item(new Slot(due, Map.of()), Agenda.Standing.COMING)));
    }

    private Agenda.Item item(Slot slot, Agenda.Standing standing) {
        return new Agenda.Item(
                0,
                job.name(),
                slot.values(),
                "schedule",
                job.priority(),
                slot.due(),
                job.within().map(slot.due()::plus),
                standing);
    }

    /** All the duties of its next time as one piece of work. */
    Agenda.Upcoming upcoming() {
        return new Agenda.Upcoming(job.name(), next, job.priority(), Skills.deferred(() -> {
            List<Map<String, String>> answers = answers().stream()
                    .filter(answer -> !isSkipped(next, answer))
                    .toList();
            List<Intent.Forecast> each = new ArrayList<>();
            return Skills.sequence(
                            answers.size(),
                            i -> context.forecast(job.body(), answers.get(i)).map(each::add))
                    .map(done -> new Intent.Forecast(
                            Tours.shortest(
                                            each,
                                            context.components().navigator().orElseThrow())
                                    .stream()
                                    .flatMap(i -> each.get(i).places().stream())
                                    .toList(),
                            each.stream().mapToDouble(Intent.Forecast::seconds).sum()));
        }));
    }
}
