package merlin4j.mission.internal.team;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import merlin4j.executive.States;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.pddl.Atom;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.TaskAdded;
import merlin4j.reactive.Event.TaskFinished;
import merlin4j.reactive.Event.TaskStarted;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import org.jspecify.annotations.Nullable;

/** Chooses a robot's tasks by ALLIANCE's motivations. */
public final class AllianceMember implements TeamMember {

    /** The task that the robot has chosen. */
    private static final class Job {
        final TeamTask task;
        final boolean takesOver;

        Broadcast.Claim claim;
        Running running = () -> {};
        double began;
        boolean acquiesced;
        int stepsBefore;
        boolean heldAlready;

        Job(TeamTask task, double cost, boolean takesOver) {
            this.task = task;
            this.takesOver = takesOver;
            claim = new Broadcast.Claim(task.id(), cost, Broadcast.Claim.NOT_YET);
        }
    }

    private final Setting setting;
    private final Alliance alliance;
    private final Robot robot;
    private final Supervisor supervisor;
    private final Run<?> run;
    private final Gossip gossip;
    private final SharedKnowledge shared;
    private final TeamGate gate;
    private final CostEstimates estimates;
    private final Map<String, Motivation> motivations = new HashMap<>();
    private final double readyAt;
    private List<TeamTask> considered = List.of();
    private @Nullable Job job;
    private double lastActivity;
    private double lastFree;
    private int added;
    private int closedSeen;

    public AllianceMember(Setting setting, Robot robot, Planner planner, Run<?> run) {
        this.setting = setting;
        this.alliance = setting.alliance();
        this.robot = robot;
        this.run = run;
        gossip = new Gossip(setting, run.loop(), () -> job == null ? Broadcast.Claim.IDLE : job.claim);
        supervisor = Supervisor.of(robot);
        PlanExecutor executor = supervisor.executor();
        estimates = new CostEstimates(robot.knowledge(), planner, executor);
        shared = new SharedKnowledge(robot.knowledge(), setting.own());
        gate = new TeamGate(setting, executor, gossip, shared);
        executor.setGate(gate);
        run.keep(robot.events().subscribe((time, event) -> {
            if (event instanceof Event.StepInDoubt doubt) {
                gate.doubted(doubt.step());
            } else if (event instanceof Event.StepSettled) {
                estimates.forgetFailures();
            }
        }));

        lastActivity = now();
        lastFree = now();
        readyAt = now() + setting.radio().warmUp();
        robot.blackboard().put(KEY, this);
        run.keep(setting.radio().listen(message -> run.post(() -> hear(message))));
        KnowledgeBase.Watch watch = robot.knowledge().watch((commit, after) -> {
            if (PlanExecutor.isOfBodies(commit)) {
                run.post(() -> share(commit.changes()));
            }
        });
        run.onEnd(watch::close);
        run.after(Duration.ZERO, this::tick);
    }

    private double now() {
        return run.loop().seconds();
    }

    @Override
    public Collection<TeamTask> openTasks() {
        return board().open();
    }

    @Override
    public Map<String, List<String>> doneBy() {
        return board().doneBy();
    }

    @Override
    public boolean isClosed(String task) {
        return board().isClosed(task);
    }

    private TaskBoard board() {
        return gossip.board;
    }

    @Override
    public double teamTime() {
        return gossip.teamTime();
    }

    @Override
    public double idleFor() {
        return job == null ? now() - lastActivity : 0;
    }

    @Override
    public Map<String, Double> motivations() {
        Map<String, Double> levels = new LinkedHashMap<>();
        considered.forEach(task ->
                levels.put(task.id(), Math.min(1, motivation(task.id()).level() / alliance.threshold())));
        return levels;
    }

    @Override
    public TeamTask add(String goal, boolean forItself) {
        TeamTask task = new TeamTask(setting.life() + "-" + ++added, goal, 0, "", forItself ? setting.name() : "");
        robot.events().emit(new TaskAdded(task.id(), goal));
        gossip.publish("added", task, List.of());
        return task;
    }

    @Override
    public void withdraw(TeamTask task) {
        gossip.publish("withdrawn", task, List.of());
    }

    private Motivation motivation(String task) {
        return motivations.computeIfAbsent(task, unseen -> new Motivation(alliance));
    }

    private void hear(Broadcast message) {
        if (message.robot().equals(setting.name())) {
            return;
        }
        gossip.hear(message, notice -> {
            gate.hear(notice);
            if (List.of("added", "ended").contains(notice.kind())) {
                lastActivity = now();
            }
        });
        gate.review();
        Broadcast.Claim theirs = message.claim();
        if (board().isOpen(theirs.task())) {
            lastActivity = now();
            motivation(theirs.task()).heard(message.robot(), now());
        }
        if (job != null && theirs.task().equals(job.task.id()) && !(job.takesOver && theirs.isBegun())) {
            if (outranks(theirs, message.robot(), job.claim)) {
                job.running.cancel();
            } else if (!theirs.isBegun() && job.claim.isBegun()) {
                gossip.speak();
            }
        }
    }

    /** Whoever began first; else the cheaper plan; else the first name. Every robot decides this alike. */
    private boolean outranks(Broadcast.Claim theirs, String their, Broadcast.Claim mine) {
        int order = Comparator.comparingDouble(Broadcast.Claim::since)
                .thenComparingDouble(Broadcast.Claim::cost)
                .compare(theirs, mine);
        return order < 0 || (order == 0 && their.compareTo(setting.name()) < 0);
    }

    private void tick() {
        if (run.isCanceling()) {
            return;
        }
        run.after(Duration.ofNanos(Math.round(alliance.period() * 1e9)), this::tick);
        gossip.speakIfDue();
        gate.repeatHold();
        gate.review();
        boolean held = noteHold();
        Job current = job;
        if (current != null && !board().isOpen(current.task.id())) {
            current.running.cancel();
        } else if (current != null && current.claim.isBegun()) {
            considered.stream()
                    .filter(other -> !other.equals(current.task))
                    .forEach(other -> motivation(other.id()).update(now(), OptionalDouble.empty(), true, 0));
            considered = List.of(current.task);
            Motivation own = motivation(current.task.id());
            // Being reset by a newcomer is no reason to stop; only acquiescence is.
            own.update(now(), OptionalDouble.of(current.claim.cost()), false, now() - current.began);
            if (own.acquiesces(now(), now() - current.began) && !current.acquiesced) {
                current.acquiesced = true;
                if (!held) {
                    estimates.failed(current.task, now());
                }
                current.running.cancel();
            }
        } else if (now() >= readyAt) {
            weigh(held ? List.of() : candidates());
        }
    }

    /** A robot that is held has not found its tasks hopeless. A simulation must come to rest even so. */
    private boolean noteHold() {
        boolean held = supervisor.isHeld();
        if (!held) {
            lastFree = now();
        } else if (!board().open().isEmpty()
                && (!run.loop().isVirtual() || now() - lastFree < alliance.giveUpAfter())) {
            lastActivity = now();
        }
        return held;
    }

    private void weigh(List<TeamTask> candidates) {
        List<TeamTask> before = considered;
        considered = candidates;
        before.stream()
                .filter(task -> !considered.contains(task))
                .forEach(task -> motivation(task.id()).update(now(), OptionalDouble.empty(), false, 0));
        if (board().closedCount() != closedSeen) {
            closedSeen = board().closedCount();
            motivations.keySet().removeIf(board()::isClosed);
            estimates.keepOnly(board().open());
        }
        estimates.refresh(considered, run);
        considered.forEach(task -> motivation(task.id()).update(now(), estimates.cost(task), false, 0));
        if (job == null && !gossip.isCatchingUp()) {
            // Between equals, each robot has its own fixed taste, so that they do not all go for the same task.
            considered.stream()
                    .filter(task -> motivation(task.id()).level() >= alliance.threshold())
                    .max(Comparator.comparingDouble(
                                    (TeamTask task) -> motivation(task.id()).level())
                            .thenComparingLong(
                                    task -> new SplittableRandom((setting.name() + task.id()).hashCode()).nextLong()))
                    .ifPresent(this::choose);
        }
    }

    /** The oldest open tasks that it might do, with those that are left to others last. */
    private List<TeamTask> candidates() {
        List<TeamTask> free = new ArrayList<>();
        List<TeamTask> taken = new ArrayList<>();
        for (Iterator<TeamTask> open = board().open().iterator();
                open.hasNext() && free.size() < alliance.horizon(); ) {
            TeamTask task = open.next();
            if (task.release() <= teamTime() + 1e-9
                    && (task.only().isEmpty() || task.only().equals(setting.name()))
                    && estimates.isHopeful(task, now())
                    && (task.after().isEmpty()
                            || estimates
                                    .condition(task.after())
                                    .filter(robot.knowledge().snapshot()::holds)
                                    .isPresent())) {
                (motivations.containsKey(task.id()) && motivation(task.id()).isLeftToAnother(now()) ? taken : free)
                        .add(task);
            }
        }
        return Stream.concat(free.stream(), taken.stream())
                .limit(alliance.horizon())
                .toList();
    }

    private void choose(TeamTask task) {
        Job chosen = new Job(
                task,
                milli(estimates.cost(task).orElse(0)),
                motivation(task.id()).isTaken(now()));
        job = chosen;
        gossip.speak();
        Duration half = Duration.ofNanos(Math.round(alliance.settle() * 0.5e9));
        Skill<Done> announce = Skills.sleep(half.dividedBy(2))
                .then(waited -> Skills.of(gossip::speak))
                .then(again -> Skills.sleep(half.plus(half.dividedBy(2))));
        chosen.running = run.start(announce.then(unopposed -> work(chosen)), outcome -> finish(chosen, outcome));
    }

    /** Claims are compared on both sides of a wire that keeps three decimals. */
    private static double milli(double number) {
        return Math.rint(number * 1000) / 1000;
    }

    private Skill<Done> work(Job chosen) {
        if (!board().isOpen(chosen.task.id())) {
            return late -> late.end(new Canceled<>());
        }
        chosen.claim = new Broadcast.Claim(chosen.task.id(), chosen.claim.cost(), milli(teamTime()));
        chosen.began = now();
        chosen.stepsBefore = gate.stepsDone();
        chosen.heldAlready = estimates
                .condition(chosen.task.goal())
                .filter(robot.knowledge().snapshot()::holds)
                .isPresent();
        gossip.speak();
        robot.events().emit(new TaskStarted(chosen.task.id(), chosen.task.goal()));
        return robot.perform(
                States.fromSkill(context ->
                        context.achieve(estimates.condition(chosen.task.goal()).orElseThrow())),
                0);
    }

    private void finish(Job ended, Outcome<Done> result) {
        job = null;
        motivation(ended.task.id()).update(now(), OptionalDouble.empty(), false, 0);
        if (!ended.claim.isBegun()) {
            return;
        }
        boolean worked = gate.stepsDone() > ended.stepsBefore;
        // A goal that came true by itself meanwhile is another robot's work.
        Outcome<Done> outcome = result.succeeded() && !worked && !ended.heldAlready ? new Canceled<>() : result;
        lastActivity = now();
        estimates.forgetAll();
        robot.events().emit(new TaskFinished(ended.task.id(), ended.task.goal(), outcome));
        if (outcome instanceof Aborted) {
            estimates.failed(ended.task, now());
        } else if (outcome.succeeded()) {
            // The goal may have held already, by work whose news died with a robot.
            List<Change> facts = estimates.condition(ended.task.goal()).stream()
                    .flatMap(goal -> Formulas.conjuncts(goal).stream())
                    .filter(Atom.class::isInstance)
                    .map(fact -> Change.add((Atom) fact))
                    .filter(change -> shared.isShared(change.entry()))
                    .toList();
            gate.hear(gossip.publish(
                    worked ? "done" : "found",
                    ended.task,
                    EntryText.lines(facts).lines().toList()));
        }
    }

    private void share(List<Change> changes) {
        Delta made = FactChanges.delta(changes);
        gate.share(new StepEffects(made.facts(), made.values(), Map.of()));
    }
}
