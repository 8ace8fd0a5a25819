package merlin4j.server.spi;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.mission.Goal;
import merlin4j.runtime.spi.DutyView;
import merlin4j.server.internal.wire.AddGoalRequest;
import merlin4j.server.internal.wire.CancelGoalRequest;
import merlin4j.server.internal.wire.ControlReply;
import merlin4j.server.internal.wire.ControlRequest;
import merlin4j.server.internal.wire.EventRecord;
import merlin4j.server.internal.wire.EventsRequest;
import merlin4j.server.internal.wire.GoalList;
import merlin4j.server.internal.wire.GoalState;
import merlin4j.server.internal.wire.ListDoubtsRequest;
import merlin4j.server.internal.wire.ListDutiesRequest;
import merlin4j.server.internal.wire.ListGoalsRequest;
import merlin4j.server.internal.wire.MissionsGrpc;
import merlin4j.server.internal.wire.SettleRequest;
import merlin4j.server.internal.wire.SkipRequest;

/** Gives goals to the robot of a server, and controls it. Each call throws a {@link KnowledgeException} if it fails. */
public record MissionClient(Connection connection) implements AutoCloseable {
    /** A goal as the server has it. The outcome is empty while it is open, and the cause unless it aborted. */
    public record GoalStatus(long id, String goal, int priority, String outcome, String cause, String explanation) {}

    public static MissionClient to(String server) {
        return new MissionClient(Connection.to(server));
    }

    private MissionsGrpc.MissionsBlockingStub patient() {
        return MissionsGrpc.newBlockingStub(connection.channel());
    }

    private MissionsGrpc.MissionsBlockingStub timed() {
        return patient().withDeadlineAfter(Connection.DEADLINE_SECONDS, TimeUnit.SECONDS);
    }

    private static GoalStatus status(GoalState goal) {
        return new GoalStatus(
                goal.getId(),
                goal.getGoal(),
                goal.getPriority(),
                goal.getOutcome(),
                goal.getCause(),
                goal.getExplanation());
    }

    private static List<GoalStatus> statuses(GoalList goals) {
        return goals.getGoalsList().stream().map(MissionClient::status).toList();
    }

    private static AddGoalRequest.Builder request(Goal goal) {
        return AddGoalRequest.newBuilder()
                .setGoal(goal.condition())
                .setPriority(goal.priority())
                .setReplace(goal.replaces());
    }

    /** Returns once the robot has accepted the goal. */
    public GoalStatus add(Goal goal) {
        return connection.call(
                () -> status(timed().addGoal(request(goal).build()).next()));
    }

    /** Returns once the goal has ended, however long that takes. */
    public GoalStatus achieve(Goal goal, Consumer<GoalStatus> accepted) {
        return connection.call(() -> {
            Iterator<GoalState> replies =
                    patient().addGoal(request(goal).setWait(true).build());
            accepted.accept(status(replies.next()));
            return status(replies.next());
        });
    }

    public List<DutyView> duties() {
        return connection.call(() -> timed().listDuties(ListDutiesRequest.getDefaultInstance()).getDutiesList().stream()
                .map(duty -> new DutyView(
                        duty.getId(),
                        duty.getRobot(),
                        duty.getDuty(),
                        duty.getObjectsList(),
                        duty.getKind(),
                        duty.getPriority(),
                        duty.getDue(),
                        duty.getDeadline(),
                        duty.getStanding()))
                .toList());
    }

    /** Gives the time that is skipped. */
    public String skip(String job, List<String> objects) {
        return connection.call(() -> timed().skip(SkipRequest.newBuilder()
                        .setJob(job)
                        .addAllObjects(objects)
                        .build())
                .getDue());
    }

    /** Cancels one duty, or all goals for 0, and returns once they have stopped. The robot is empty unless it is one of a team. */
    public List<GoalStatus> cancel(long id, String robot) {
        return connection.call(() -> statuses(timed().cancelGoal(
                        CancelGoalRequest.newBuilder().setId(id).setRobot(robot).build())));
    }

    /** The open goals, the current one first. */
    public List<GoalStatus> list() {
        return connection.call(() -> statuses(timed().listGoals(ListGoalsRequest.getDefaultInstance())));
    }

    /** Gives each event, as JSON, to the listener for as long as that answers true. */
    public void followEvents(Predicate<String> listener) {
        connection.call(() -> {
            Iterator<EventRecord> events = patient().streamEvents(EventsRequest.getDefaultInstance());
            boolean wanted = true;
            while (wanted && events.hasNext()) {
                wanted = listener.test(events.next().getJson());
            }
            return wanted;
        });
    }

    public void setPaused(boolean paused) {
        control(ControlRequest.newBuilder().setPaused(paused));
    }

    /** Engages the emergency stop. Empty once the robot is known to stand still, and otherwise why that is not known. */
    public Optional<String> stop() {
        ControlReply reply = control(ControlRequest.newBuilder().setEmergencyStop(true));
        return reply.getStanding()
                ? Optional.empty()
                : Optional.of(reply.hasStanding() ? reply.getExplanation() : "this server does not say");
    }

    public void release() {
        control(ControlRequest.newBuilder().setEmergencyStop(false));
    }

    public List<String> doubts() {
        return connection.call(
                () -> timed().listDoubts(ListDoubtsRequest.getDefaultInstance()).getStepsList());
    }

    public void settle(String step, boolean done) {
        connection.call(() -> timed().settle(
                        SettleRequest.newBuilder().setStep(step).setDone(done).build()));
    }

    private ControlReply control(ControlRequest.Builder request) {
        return connection.call(() -> timed().control(request.build()));
    }

    @Override
    public void close() {
        connection.close();
    }
}
