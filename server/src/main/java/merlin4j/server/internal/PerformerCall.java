package merlin4j.server.internal;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Performers;
import merlin4j.server.internal.wire.Offer;
import merlin4j.server.internal.wire.PerformerMessage;
import merlin4j.server.internal.wire.RobotMessage;
import merlin4j.server.internal.wire.StepEnd;
import merlin4j.server.internal.wire.StepOrder;

/** The call of one process for one action. All its work is on the event loop, where a reply never blocks. */
final class PerformerCall implements StreamObserver<PerformerMessage> {
    private static final int LONGEST_EXPLANATION = 2000;

    private final Fleet fleet;
    private final StreamObserver<RobotMessage> replies;
    private final List<Subscription> offers = new ArrayList<>();
    private final Map<Long, Consumer<Outcome<Done>>> steps = new HashMap<>();
    private String action = "";
    private long lastId;
    private boolean over;

    PerformerCall(Fleet fleet, StreamObserver<RobotMessage> replies) {
        this.fleet = fleet;
        this.replies = replies;
        // Without a handler, a reply to a process that has just died would throw.
        ((ServerCallStreamObserver<RobotMessage>) replies).setOnCancelHandler(() -> {});
    }

    @Override
    public void onNext(PerformerMessage message) {
        fleet.first().loop().post(() -> {
            if (over) {
                return;
            } else if (message.hasEnd()) {
                Optional.ofNullable(steps.remove(message.getEnd().getId()))
                        .ifPresent(ended -> ended.accept(outcome(message.getEnd())));
            } else if (message.hasOffer() && action.isEmpty()) {
                accept(message.getOffer());
            } else {
                close(Status.INVALID_ARGUMENT.withDescription("a call makes one offer, and then ends steps"));
            }
        });
    }

    private void accept(Offer offer) {
        action = Names.fold(offer.getAction().strip());
        List<Performers> all = fleet.robots().values().stream()
                .map(one -> one.robot().blackboard().get(Performers.KEY))
                .toList();
        if (all.stream().anyMatch(performers -> performers.isOffered(action))) {
            close(Status.ALREADY_EXISTS.withDescription("another process performs '" + action + "' already"));
            return;
        }
        // The robots of a team may have different actions, and one that can use the offer is enough.
        List<String> refusals = all.stream()
                .flatMap(performers -> performers.refusal(action, offer.getIrreversible()).stream())
                .toList();
        if (refusals.size() == all.size()) {
            close(Status.INVALID_ARGUMENT.withDescription(refusals.get(0)));
            return;
        }
        replies.onNext(RobotMessage.newBuilder().setAccepted(offer).build());
        fleet.robots().forEach((name, one) -> {
            Performers performers = one.robot().blackboard().get(Performers.KEY);
            if (performers.refusal(action, offer.getIrreversible()).isEmpty()) {
                offers.add(
                        performers.offer(action, offer.getIrreversible(), (order, ended) -> begin(name, order, ended)));
            }
        });
    }

    private Runnable begin(String robot, Performers.Order order, Consumer<Outcome<Done>> ended) {
        long id = ++lastId;
        steps.put(id, ended);
        replies.onNext(RobotMessage.newBuilder()
                .setStep(StepOrder.newBuilder()
                        .setId(id)
                        .putAllArguments(order.arguments())
                        .setRobot(robot))
                .build());
        return () -> {
            if (steps.containsKey(id)) {
                replies.onNext(RobotMessage.newBuilder().setCancel(id).build());
            }
        };
    }

    /** Half of a character could be written to no trace. */
    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_EXPLANATION
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_EXPLANATION));
    }

    static Outcome<Done> outcome(StepEnd end) {
        return switch (end.getOutcome()) {
            case "succeeded" -> new Outcome.Succeeded<>(Done.DONE);
            case "canceled" -> new Outcome.Canceled<>();
            default ->
                new Outcome.Aborted<>(
                        Stream.of(Cause.values())
                                .filter(cause -> cause.toString().equals(end.getCause()))
                                .findFirst()
                                .orElse(Cause.ERROR),
                        end.getExplanation().isBlank()
                                ? "its process gave no reason"
                                : shortened(end.getExplanation()));
        };
    }

    @Override
    public void onError(Throwable failure) {
        fleet.first().loop().post(() -> close(Status.CANCELLED));
    }

    @Override
    public void onCompleted() {
        fleet.first().loop().post(() -> close(Status.OK));
    }

    private void close(Status status) {
        if (!over) {
            over = true;
            offers.forEach(Subscription::close);
            List<Consumer<Outcome<Done>>> unfinished = List.copyOf(steps.values());
            steps.clear();
            unfinished.forEach(ended -> ended.accept(
                    new Outcome.Aborted<>(Cause.UNAVAILABLE, "the process that performs '" + action + "' has gone")));
            if (status.isOk()) {
                replies.onCompleted();
            } else {
                replies.onError(status.asRuntimeException());
            }
        }
    }
}
