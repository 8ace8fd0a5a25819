package merlin4j.runtime.internal.team;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import merlin4j.executive.spi.Doubts;
import merlin4j.input.InputException;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.Radio;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.ByRobot;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Event.MissionStarted;
import merlin4j.reactive.Event.TeamFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.TeamNetwork;
import merlin4j.runtime.spi.team.TeamSpec;

/** The robots of a team that run in this process: all of them in simulation, or one that meets the others by radio. */
final class TeamFleet implements Fleet {
    private static final Duration LOOK = Duration.ofMillis(100);
    /** With tasks open and nobody at work for this long, the team is taken to be unable to do them. */
    private static final double HOPELESS_SECONDS = 120;

    private record Alive(TeamMember member, Running life, AtomicBoolean silenced) {}

    private final MissionDefinition definition;
    private final Optional<Duration> shift;
    private final TeamSpec team;
    private final EventLoop loop;
    private final Events events;
    private final TeamNetwork network;

    private final Map<String, AssembledRobot> robots = new LinkedHashMap<>();
    private final Map<String, Alive> alive = new LinkedHashMap<>();
    /** Those that were killed too, since their work counts though no other may know of it. */
    private final List<TeamMember> everyMember = new ArrayList<>();

    private final Map<TeamTask, Ticket> tickets = new ConcurrentHashMap<>();
    private final Set<String> killed = ConcurrentHashMap.newKeySet();
    private final AtomicLong ticketsMade = new AtomicLong();
    private final long epoch;
    private int lives;

    TeamFleet(
            MissionDefinition definition,
            Optional<Duration> shift,
            TeamSpec team,
            EventLoop loop,
            TeamNetwork network) {
        this.definition = definition;
        this.shift = shift;
        this.team = team;
        this.loop = loop;
        this.network = network;
        events = new Events(loop);
        epoch = network.isRemote() ? System.currentTimeMillis() / 100 % 100_000_000 : 0;
    }

    /** Adds a robot that runs in this process. */
    void enlist(TeamSpec.RobotSpec spec, AssembledRobot robot) {
        if (!network.isRemote()) {
            TeamMember.forgetNotices(robot.robot().knowledge());
        }
        robot.robot().events().subscribe((time, event) -> events.emit(new ByRobot(spec.name(), event)));
        robots.put(spec.name(), robot);
    }

    private boolean isDone(TeamTask task) {
        return everyMember.stream().anyMatch(member -> member.doneBy().containsKey(task.id()));
    }

    @Override
    public Map<String, AssembledRobot> robots() {
        return robots;
    }

    @Override
    public Events events() {
        return events;
    }

    private void join(String name, Run<?> run) {
        if (alive.containsKey(name) || !robots.containsKey(name)) {
            return;
        }
        AssembledRobot robot = Objects.requireNonNull(robots.get(name));
        killed.remove(name);
        Supervisor.of(robot.robot()).revive();
        AtomicBoolean silenced = new AtomicBoolean();
        TeamMember.Setting setting = new TeamMember.Setting(
                name,
                name + "." + (epoch + ++lives),
                team.alliance(),
                team.tasks(),
                team.own(),
                new SilenceableRadio(network.radio(name), silenced));
        run.<Done>start(
                life -> {
                    TeamMember member = TeamMember.join(setting, robot.robot(), robot.planner(), life);
                    everyMember.add(member);
                    alive.put(name, new Alive(member, life, silenced));
                    life.start(robot.robot().attend(definition.reactions()), life::end);
                },
                ended -> {
                    if (ended instanceof Aborted) {
                        run.fail(ended);
                    }
                });
    }

    /** A robot that is killed says nothing more, not even that it has stopped. */
    private record SilenceableRadio(Radio radio, AtomicBoolean silenced) implements Radio {
        @Override
        public void send(Broadcast message) {
            if (!silenced.get()) {
                radio.send(message);
            }
        }

        @Override
        public Subscription listen(Consumer<Broadcast> listener) {
            return radio.listen(listener);
        }

        @Override
        public double warmUp() {
            return radio.warmUp();
        }
    }

    private void begin(Run<Done> run, Runnable look) {
        robots.keySet().stream().filter(name -> !network.comesLate(name)).forEach(name -> join(name, run));
        network.play(
                new TeamNetwork.Members() {
                    @Override
                    public void join(String robot) {
                        TeamFleet.this.join(robot, run);
                    }

                    @Override
                    public void kill(String robot) {
                        Optional.ofNullable(alive.remove(robot)).ifPresent(victim -> {
                            victim.silenced().set(true);
                            killed.add(robot);
                            Supervisor.of(Objects.requireNonNull(robots.get(robot))
                                            .robot())
                                    .kill();
                            victim.life().cancel();
                        });
                    }

                    @Override
                    public Events events() {
                        return events;
                    }
                },
                run);
        run.start(
                Skills.sequence(
                        Integer.MAX_VALUE,
                        round -> Skills.sleep(LOOK)
                                .then(slept -> Skills.of(() -> {
                                    settleTickets();
                                    look.run();
                                }))),
                run::end);
    }

    @Override
    public Skill<Done> work() {
        Skill<Done> tasks = run -> {
            shift.ifPresent(end -> run.after(end.minusNanos(loop.nanos()), () -> run.succeed(Done.DONE)));
            begin(run, shift.isPresent() ? () -> {} : () -> judge(run));
        };
        return run -> {
            events.emit(new MissionStarted(definition.name()));
            run.start(
                    tasks,
                    outcome -> report(
                            outcome instanceof Canceled ? run.cancelReason().orElse(outcome) : outcome, run));
        };
    }

    @Override
    public Skill<Done> serve() {
        return run -> begin(run, () -> {});
    }

    /** A robot on a network stays a little after the last task, so that the others can still learn from it. */
    private void judge(Run<Done> run) {
        double idle = alive.values().stream()
                .mapToDouble(one -> one.member().idleFor())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (idle == 0) {
            return;
        }
        Set<TeamTask> left = new LinkedHashSet<>(alive.isEmpty() ? team.tasks() : List.of());
        alive.values().forEach(one -> left.addAll(one.member().openTasks()));
        left.removeIf(task -> alive.isEmpty() && isDone(task));
        double now = alive.values().stream()
                .mapToDouble(one -> one.member().teamTime())
                .max()
                .orElse(loop.seconds());
        double lastScripted = left.stream().mapToDouble(TeamTask::release).reduce(network.lastEvent(), Math::max);
        boolean hopeless = Math.min(idle, now - lastScripted) > HOPELESS_SECONDS;
        if (hopeless) {
            left.removeIf(task -> isDone(task));
        }
        if (left.isEmpty() && (!network.isRemote() || idle > 3 * team.alliance().broadcast())) {
            run.succeed(Done.DONE);
        } else if (hopeless) {
            run.abort(
                    Cause.CONDITION_UNMET,
                    "no robot that is left can do "
                            + left.stream().limit(5).map(TeamTask::goal).collect(Collectors.joining(", "))
                            + (left.size() > 5 ? " and " + (left.size() - 5) + " more" : "")
                            + hindrance().map(words -> ". " + words).orElse(""));
        }
    }

    /** What a person could do for a team that has come to rest. */
    private Optional<String> hindrance() {
        return doubts().stream()
                .findFirst()
                .map(Doubts::explain)
                .or(() -> held(Supervisor.STOP)
                        .map(name -> "The emergency stop of " + name + " is engaged; 'merlin goal release' ends that."))
                .or(() -> held(Supervisor.PAUSE)
                        .map(name -> "The robot " + name + " is paused; 'merlin goal resume' ends that."));
    }

    private Optional<String> held(String hold) {
        return alive.keySet().stream()
                .filter(name -> Supervisor.of(
                                Objects.requireNonNull(robots.get(name)).robot())
                        .ledger()
                        .get(hold)
                        .isPresent())
                .findFirst();
    }

    private void report(Outcome<Done> outcome, Run<Done> run) {
        Map<String, Set<String>> all = new HashMap<>();
        everyMember.forEach(member -> member.doneBy()
                .forEach((task, by) ->
                        all.computeIfAbsent(task, unseen -> new HashSet<>()).addAll(by)));
        events.emit(new TeamFinished(
                all.size(),
                all.values().stream().mapToInt(by -> Math.max(0, by.size() - 1)).sum(),
                (int) network.messages()));
        robots.forEach((name, one) -> Supervisor.of(one.robot())
                .agenda()
                .count()
                .ifPresent(count -> events.emit(new Event.ByRobot(name, count))));
        AssembledRobot witness =
                alive.keySet().stream().findFirst().map(robots::get).orElse(first());
        events.emit(new MissionFinished(
                outcome,
                robots.values().stream()
                        .flatMap(one -> one.navigator().stream())
                        .mapToDouble(Navigator::odometer)
                        .sum(),
                witness.navigator().map(Navigator::pose).orElse(new Pose(0, 0, 0)),
                Snapshot.of(witness.robot().knowledge()).factLines()));
        run.end(outcome);
    }

    /** The goal becomes a task, for whichever robot gets to it. */
    @Override
    public Ticket add(Goal goal) {
        if (goal.replaces() || goal.priority() != 0) {
            throw new InputException(
                    "goal",
                    "a team's tasks have no priority and do not replace each other; cancel the one to be dropped");
        }
        String condition =
                first().robot().knowledge().snapshot().parse(goal.condition()).toString();
        return ask(() -> {
            TeamTask task = anyone().add(condition, false);
            Ticket ticket = new Ticket(
                    ticketsMade.incrementAndGet(),
                    condition,
                    0,
                    new CompletableFuture<>(),
                    () -> loop.post(() -> alive.values().stream()
                            .findFirst()
                            .ifPresent(one -> one.member().withdraw(task))));
            tickets.put(task, ticket);
            return ticket;
        });
    }

    private TeamMember anyone() {
        return alive.values().stream()
                .findFirst()
                .orElseThrow(() -> new UsageException("no robot of the team is running"))
                .member();
    }

    private void settleTickets() {
        tickets.entrySet()
                .removeIf(open -> alive.values().stream()
                        .map(one -> one.member())
                        .filter(member -> member.isClosed(open.getKey().id()))
                        .findFirst()
                        .map(member -> open.getValue()
                                .outcome()
                                .complete(
                                        member.doneBy()
                                                        .containsKey(
                                                                open.getKey().id())
                                                ? new Succeeded<>(Done.DONE)
                                                : new Canceled<>()))
                        .orElse(false));
    }

    @Override
    public List<Ticket> open() {
        return tickets.values().stream()
                .sorted(Comparator.comparingLong(Ticket::id))
                .toList();
    }

    @Override
    public List<String> doubts() {
        return robots.entrySet().stream()
                .filter(robot -> !killed.contains(robot.getKey()))
                .flatMap(robot -> robot.getValue().robot().doubts().stream())
                .distinct()
                .toList();
    }

    @Override
    public CompletableFuture<Boolean> settle(String step, boolean done) {
        return CompletableFuture.supplyAsync(
                () -> alive.keySet().stream()
                        .map(robots::get)
                        .anyMatch(
                                one -> Supervisor.of(Objects.requireNonNull(one).robot())
                                        .executor()
                                        .settle(step, done)),
                loop::post);
    }

    @Override
    public Map<String, Object> motivations() {
        Map<String, Object> motivations = new LinkedHashMap<>();
        alive.forEach((name, one) -> {
            Map<String, Double> byGoal = new LinkedHashMap<>();
            Map<String, Double> levels = one.member().motivations();
            one.member().openTasks().stream()
                    .filter(task -> levels.containsKey(task.id()))
                    .forEach(task -> byGoal.put(task.goal(), levels.get(task.id())));
            motivations.put(name, byGoal);
        });
        return motivations;
    }
}
