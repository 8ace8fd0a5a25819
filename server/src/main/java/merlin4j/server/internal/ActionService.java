package merlin4j.server.internal;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.Optional;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Performers;
import merlin4j.server.internal.wire.ActionsGrpc;
import merlin4j.server.internal.wire.PerformerMessage;
import merlin4j.server.internal.wire.RobotMessage;

/** {@code merlin4j.v1.Actions}. */
public final class ActionService extends ActionsGrpc.ActionsImplBase {
    private final Optional<Fleet> fitted;

    /** Make it before the loop runs. */
    public ActionService(Optional<Fleet> fitted) {
        this.fitted = fitted;
        fitted.ifPresent(fleet -> fleet.robots()
                .values()
                .forEach(one -> one.robot().blackboard().get(Performers.KEY).open()));
    }

    @Override
    public StreamObserver<PerformerMessage> perform(StreamObserver<RobotMessage> replies) {
        return new PerformerCall(
                fitted.orElseThrow(() -> Status.FAILED_PRECONDITION
                        .withDescription("this server has no robot; start it with a mission file")
                        .asRuntimeException()),
                replies);
    }
}
