package merlin4j.mission.internal;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.reactive.Event;
import merlin4j.reactive.Events;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Subscription;

/** One robot's duties, of all three kinds. */
final class RobotAgenda implements Agenda {
    private final DutyContext context;
    private final GoalDuties goals;
    private final int attempts;
    private Schedule schedule = Schedule.none();
    private Optional<ScheduleKeeper> keeper = Optional.empty();
    private int done;
    private int missed;
    private int canceled;

    /** {@code events} are those that the robot tells while it lives. */
    RobotAgenda(DutyContext context, GoalDuties goals, int attempts, Events events) {
        this.context = context;
        this.goals = goals;
        this.attempts = attempts;
        events.subscribe((time, event) -> {
            if (event instanceof Event.DutyFinished duty) {
                done += duty.outcome().succeeded() ? 1 : 0;
                missed += duty.outcome() instanceof Outcome.Aborted ? 1 : 0;
                canceled += duty.outcome() instanceof Outcome.Canceled ? 1 : 0;
            }
        });
    }

    void setSchedule(Schedule given) {
        schedule = given;
    }

    List<String> jobKeys() {
        return schedule.jobs().stream().map(JobTrigger::keyOf).toList();
    }

    /** Keeps the schedule for as long as the run lasts, unless another run does. */
    void keepSchedule(Run<?> run) {
        if (keeper.isEmpty() && !schedule.isEmpty()) {
            keeper = Optional.of(new ScheduleKeeper(schedule, context, attempts, run));
            run.onEnd(() -> keeper = Optional.empty());
            keeper.get().tick();
        }
    }

    @Override
    public Optional<Event> count() {
        Ledger ledger = context.components().ledger();
        // Some wait only for their 'otherwise' to have its turn.
        int all = missed
                + (int) Duty.openIn(ledger).stream()
                        .filter(duty -> DutyRun.wasMissed(duty, ledger))
                        .count();
        return Optional.<Event>of(new Event.DutiesCounted(done, all, canceled))
                .filter(any -> all > 0
                        || (context.duties().clock().shown() && done + canceled > 0)
                        || !schedule.jobs().isEmpty());
    }

    private Stream<JobTrigger> jobs() {
        return keeper.stream().flatMap(running -> running.jobs().stream());
    }

    @Override
    public List<Item> items() {
        return Stream.concat(
                        Duty.openIn(context.components().ledger()).stream().map(this::item),
                        jobs().flatMap(JobTrigger::coming).sorted(Comparator.comparing(Item::due)))
                .toList();
    }

    private Item item(Duty duty) {
        Optional<DutyDeadline> own = context.duties().pursuit(duty.id()).map(DutyRun::deadline);
        Optional<Instant> deadline =
                own.flatMap(DutyDeadline::within).map(duty.due().toInstant()::plus);
        return new Item(
                duty.id(),
                duty.name(),
                duty.values(),
                duty.record().kind(),
                duty.priority(),
                duty.due().toInstant(),
                deadline,
                own.filter(DutyDeadline::isOverdue).isPresent() ? Standing.OVERDUE : Standing.OPEN);
    }

    @Override
    public List<Upcoming> upcoming() {
        return jobs().map(JobTrigger::upcoming).toList();
    }

    @Override
    public boolean cancel(long id) {
        Optional<Runnable> cancel = context.duties()
                .pursuit(id)
                .<Runnable>map(pursuit -> pursuit::cancel)
                .or(() -> goals.list().stream()
                        .filter(goal -> goal.id() == id)
                        .findFirst()
                        .map(goal -> goal::cancel));
        cancel.ifPresent(Runnable::run);
        return cancel.isPresent();
    }

    @Override
    public Instant skip(String job, List<String> objects) {
        Instant due = jobs().filter(trigger -> trigger.job.name().equalsIgnoreCase(job))
                .findFirst()
                .orElseThrow(() -> new UsageException(("the schedule has no job '" + job + "'. "
                                + Names.suggest(
                                        job,
                                        schedule.jobs().stream()
                                                .map(Schedule.Job::name)
                                                .toList()))
                        .strip()))
                .skip(objects.stream().map(Names::fold).toList());
        context.duties().watchers.tell(Runnable::run);
        return due;
    }

    @Override
    public Subscription watch(Runnable watcher) {
        return context.duties().watchers.add(watcher);
    }
}
