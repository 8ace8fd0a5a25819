package merlin4j.server.internal;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.spi.grpc.FlowControlledStream;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.mission.Goal;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.DutyView;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.server.internal.wire.AddGoalRequest;
import merlin4j.server.internal.wire.CancelGoalRequest;
import merlin4j.server.internal.wire.ControlReply;
import merlin4j.server.internal.wire.ControlRequest;
import merlin4j.server.internal.wire.DoubtList;
import merlin4j.server.internal.wire.DutyList;
import merlin4j.server.internal.wire.DutyState;
import merlin4j.server.internal.wire.EventRecord;
import merlin4j.server.internal.wire.EventsRequest;
import merlin4j.server.internal.wire.GoalList;
import merlin4j.server.internal.wire.GoalState;
import merlin4j.server.internal.wire.ListDoubtsRequest;
import merlin4j.server.internal.wire.ListDutiesRequest;
import merlin4j.server.internal.wire.ListGoalsRequest;
import merlin4j.server.internal.wire.MissionsGrpc;
import merlin4j.server.internal.wire.SettleRequest;
import merlin4j.server.internal.wire.SkipReply;
import merlin4j.server.internal.wire.SkipRequest;

/** {@code merlin4j.v1.Missions}. */
public final class MissionService extends MissionsGrpc.MissionsImplBase {
    /** The methods that stop the robot. */
    public static final Set<String> URGENT = Set.of(
            MissionsGrpc.getControlMethod().getFullMethodName(),
            MissionsGrpc.getCancelGoalMethod().getFullMethodName());

    /** A stop or a pause acts at once. Only its reply waits so long, so that it outlives a kill that follows the reply. */
    private static final int STORE_PATIENCE_MILLIS = 500;

    private static final int MAX_GOALS = 1000;
    private static final int MAX_GOAL_CHARACTERS = 1 << 20;
    private static final int MAX_UNSENT_EVENTS = 10_000;

    private final Optional<Fleet> fitted;
    private final Runnable synchronise;
    private final Executor executor;

    /** {@code synchronise} waits until the robot and the served store have each other's commits. */
    public MissionService(Optional<Fleet> fitted, Runnable synchronise, Executor executor) {
        this.fitted = fitted;
        this.synchronise = synchronise;
        this.executor = executor;
    }

    private void handle(StreamObserver<?> observer, Consumer<Fleet> handler) {
        try {
            handler.accept(fitted.orElseThrow(() -> Status.FAILED_PRECONDITION
                    .withDescription("this server has no robot; start it with a mission file")
                    .asRuntimeException()));
        } catch (RuntimeException failure) {
            observer.onError(KnowledgeServer.status(failure));
        }
    }

    private static <T> void reply(StreamObserver<T> observer, T message) {
        observer.onNext(message);
        observer.onCompleted();
    }

    private static GoalState state(Fleet.Ticket goal) {
        GoalState.Builder state =
                GoalState.newBuilder().setId(goal.id()).setGoal(goal.goal()).setPriority(goal.priority());
        if (goal.outcome().isDone()) {
            Outcome<Done> outcome = goal.outcome().join();
            state.setOutcome(outcome.label());
            if (outcome instanceof Aborted<Done> failure) {
                state.setCause(failure.cause().toString()).setExplanation(failure.explanation());
            }
        }
        return state.build();
    }

    private static GoalList list(List<Fleet.Ticket> goals) {
        return GoalList.newBuilder()
                .addAllGoals(goals.stream().map(MissionService::state).toList())
                .build();
    }

    /** Replies once the goals have ended and what they did can be read from the store. */
    private <T> void replyAfter(List<Fleet.Ticket> goals, StreamObserver<T> observer, Supplier<T> message) {
        CompletableFuture.allOf(goals.stream().map(Fleet.Ticket::outcome).toArray(CompletableFuture<?>[]::new))
                .thenRunAsync(
                        () -> {
                            synchronise.run();
                            reply(observer, message.get());
                        },
                        executor)
                .isDone();
    }

    @Override
    public void addGoal(AddGoalRequest request, StreamObserver<GoalState> observer) {
        ServerCallStreamObserver<GoalState> call = (ServerCallStreamObserver<GoalState>) observer;
        call.setOnCancelHandler(() -> {});
        handle(observer, fleet -> {
            if (fleet.open().size() >= MAX_GOALS || request.getGoal().length() > MAX_GOAL_CHARACTERS) {
                throw Status.RESOURCE_EXHAUSTED
                        .withDescription("a robot holds at most " + MAX_GOALS + " goals, of 1 MiB each")
                        .asRuntimeException();
            }
            synchronise.run();
            // gRPC does not interrupt that wait, and the robot must not set off for a client that has given up.
            if (call.isCancelled()) {
                return;
            }
            Fleet.Ticket goal = fleet.add(new Goal(request.getGoal(), request.getPriority(), request.getReplace()));
            awaitLoopAndStore(fleet);
            observer.onNext(state(goal).toBuilder()
                    .clearOutcome()
                    .clearCause()
                    .clearExplanation()
                    .build());
            if (request.getWait()) {
                replyAfter(List.of(goal), observer, () -> state(goal));
            } else {
                observer.onCompleted();
            }
        });
    }

    /** What the loop has been asked to do is then in the store, so that a goal that was accepted outlives a crash. */
    private void awaitLoopAndStore(Fleet fleet) {
        fleet.ask(() -> true);
        synchronise.run();
    }

    @Override
    public void cancelGoal(CancelGoalRequest request, StreamObserver<GoalList> observer) {
        handle(observer, fleet -> {
            if (request.getId() == 0 && !request.getRobot().isEmpty()) {
                throw Status.INVALID_ARGUMENT
                        .withDescription("nothing was canceled: name one duty of " + request.getRobot()
                                + " by its id, or name no robot to cancel all goals")
                        .asRuntimeException();
            }
            List<Fleet.Ticket> goals = fleet.open().stream()
                    .filter(goal ->
                            request.getRobot().isEmpty() && (request.getId() == 0 || goal.id() == request.getId()))
                    .toList();
            if (goals.isEmpty() && request.getId() != 0) {
                List<Fleet.Ticket> duty = List.of(cancelDuty(fleet, request));
                replyAfter(duty, observer, () -> list(duty));
                return;
            }
            fleet.first().loop().post(() -> goals.forEach(goal -> goal.cancel().run()));
            replyAfter(goals, observer, () -> list(goals));
        });
    }

    private static Fleet.Ticket cancelDuty(Fleet fleet, CancelGoalRequest request) {
        Supplier<RuntimeException> missing = () -> Status.NOT_FOUND
                .withDescription("no goal " + request.getId() + " is open, nor any other duty of that id")
                .asRuntimeException();
        DutyView duty = fleet.duties().stream()
                .filter(one -> one.id() == request.getId()
                        && (request.getRobot().isEmpty() || one.robot().equals(request.getRobot())))
                .findFirst()
                .orElseThrow(missing);
        CompletableFuture<Outcome<Done>> ended = new CompletableFuture<>();
        Subscription listening = fleet.events().subscribe((time, event) -> {
            Event.ByRobot told = event instanceof Event.ByRobot by ? by : new Event.ByRobot(duty.robot(), event);
            if (told.robot().equals(duty.robot())
                    && told.event() instanceof Event.DutyFinished finished
                    && finished.id() == duty.id()) {
                ended.complete(finished.outcome());
            }
        });
        ended.thenRun(listening::close).isDone();
        if (!fleet.cancelDuty(duty.id(), duty.robot())) {
            listening.close();
            throw missing.get();
        }
        return new Fleet.Ticket(duty.id(), duty.title(), duty.priority(), ended, () -> {});
    }

    @Override
    public void listDuties(ListDutiesRequest request, StreamObserver<DutyList> observer) {
        handle(
                observer,
                fleet -> reply(
                        observer,
                        DutyList.newBuilder()
                                .addAllDuties(fleet.duties().stream()
                                        .map(duty -> DutyState.newBuilder()
                                                .setId(duty.id())
                                                .setRobot(duty.robot())
                                                .setDuty(duty.duty())
                                                .addAllObjects(duty.objects())
                                                .setKind(duty.kind())
                                                .setPriority(duty.priority())
                                                .setDue(duty.due())
                                                .setDeadline(duty.deadline())
                                                .setStanding(duty.standing())
                                                .build())
                                        .toList())
                                .build()));
    }

    @Override
    public void skip(SkipRequest request, StreamObserver<SkipReply> observer) {
        handle(observer, fleet -> {
            try {
                String due = fleet.skip(request.getJob(), request.getObjectsList());
                synchronise.run();
                reply(observer, SkipReply.newBuilder().setDue(due).build());
            } catch (UsageException e) {
                throw Status.NOT_FOUND.withDescription(e.getMessage()).asRuntimeException();
            }
        });
    }

    @Override
    public void listGoals(ListGoalsRequest request, StreamObserver<GoalList> observer) {
        reply(observer, list(fitted.map(Fleet::open).orElse(List.of())));
    }

    @Override
    public void control(ControlRequest request, StreamObserver<ControlReply> observer) {
        handle(observer, fleet -> {
            for (AssembledRobot one : fleet.robots().values()) {
                if (request.hasEmergencyStop()) {
                    (request.getEmergencyStop()
                                    ? (Runnable) one.robot()::emergencyStop
                                    : (Runnable) one.robot()::releaseEmergencyStop)
                            .run();
                }
                if (request.hasPaused()) {
                    (request.getPaused() ? (Runnable) one.robot()::pause : (Runnable) one.robot()::resume).run();
                }
            }
            // From the loop, since a reply never blocks and the executor's threads may all be waiting for the store.
            EventLoop loop = fleet.first().loop();
            loop.post(() -> {
                CompletableFuture<Boolean> stored = Supervisor.of(fleet.first().robot())
                        .ledger()
                        .whenStored()
                        .completeOnTimeout(false, STORE_PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
                Consumer<ControlReply> answer = message ->
                        stored.thenRun(() -> reply(observer, message)).isDone();
                if (request.getEmergencyStop()) {
                    loop.start(
                            standstill(fleet),
                            outcome -> answer.accept(ControlReply.newBuilder()
                                    .setStanding(outcome.succeeded())
                                    .setExplanation(
                                            outcome instanceof Aborted<Done> failure ? failure.explanation() : "")
                                    .build()));
                } else if (request.hasEmergencyStop()) {
                    loop.start(Supervisor.of(fleet.first().robot()).requireReleased(), outcome -> {
                        if (outcome instanceof Aborted<Done> failure) {
                            observer.onError(Status.FAILED_PRECONDITION
                                    .withDescription(failure.explanation())
                                    .asRuntimeException());
                        } else {
                            answer.accept(ControlReply.getDefaultInstance());
                        }
                    });
                } else {
                    answer.accept(ControlReply.getDefaultInstance());
                }
            });
        });
    }

    private static Skill<Done> standstill(Fleet fleet) {
        return Skills.parallel(fleet.robots().values().stream()
                .map(one -> Supervisor.of(one.robot()).standstill())
                .toList());
    }

    @Override
    public void listDoubts(ListDoubtsRequest request, StreamObserver<DoubtList> observer) {
        reply(
                observer,
                DoubtList.newBuilder()
                        .addAllSteps(fitted.map(Fleet::doubts).orElse(List.of()))
                        .build());
    }

    @Override
    public void settle(SettleRequest request, StreamObserver<DoubtList> observer) {
        handle(observer, fleet -> {
            if (!request.hasDone()) {
                throw Status.INVALID_ARGUMENT
                        .withDescription("say whether the step was done")
                        .asRuntimeException();
            }
            if (!fleet.settle(request.getStep(), request.getDone()).join()) {
                throw Status.NOT_FOUND
                        .withDescription(request.getStep() + " is not in doubt")
                        .asRuntimeException();
            }
            synchronise.run();
            listDoubts(ListDoubtsRequest.getDefaultInstance(), observer);
        });
    }

    @Override
    public void streamEvents(EventsRequest request, StreamObserver<EventRecord> observer) {
        handle(observer, fleet -> {
            BlockingQueue<EventJson.Stamped> unsent = new LinkedBlockingQueue<>(MAX_UNSENT_EVENTS);
            AtomicBoolean overflowed = new AtomicBoolean();
            CompletableFuture<Subscription> subscription = new CompletableFuture<>();
            FlowControlledStream<EventRecord> outflow = new FlowControlledStream<>(
                    observer,
                    () -> {
                        if (overflowed.get()) {
                            throw Status.RESOURCE_EXHAUSTED
                                    .withDescription("the client fell too far behind the events")
                                    .asRuntimeException();
                        }
                        List<EventJson.Stamped> events = new ArrayList<>();
                        unsent.drainTo(events);
                        return events.stream()
                                .map(one -> EventRecord.newBuilder()
                                        .setJson(EventJson.write(one))
                                        .build())
                                .iterator();
                    },
                    true,
                    executor,
                    () -> subscription.join().close());
            subscription.complete(fleet.events().subscribe((time, event) -> {
                overflowed.compareAndSet(false, !unsent.offer(new EventJson.Stamped(time, fleet.stamp(time), event)));
                outflow.wake();
            }));
        });
    }
}
