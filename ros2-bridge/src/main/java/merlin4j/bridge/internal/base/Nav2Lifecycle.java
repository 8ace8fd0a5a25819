package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.ros2.ServiceClient;

/** Asks Nav2's navigator whether it is active. An inactive one offers its action all the same, and rejects every goal. */
public record Nav2Lifecycle(ServiceClient client) {
    public static final String SERVICE = "bt_navigator/get_state";
    public static final int ACTIVE = 3;

    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(1);

    public static Nav2Lifecycle of(RosLink link, RosProfile profile) {
        return new Nav2Lifecycle(link.serviceClient(profile.besideNavigation(SERVICE), RosProfile.STATE_TYPE));
    }

    /** The state's name if it is not active. Empty too if there is nobody to ask, as with a server that is not Nav2. */
    public CompletableFuture<Optional<String>> inactivity() {
        if (!client.isAvailable()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        return client.call(client.type().request().create(), ANSWER_WITHIN)
                .orTimeout(ANSWER_WITHIN.toMillis(), TimeUnit.MILLISECONDS)
                .handle((reply, failure) -> failure != null
                        ? Optional.of("not answering")
                        : Optional.of(reply.text("current_state.label"))
                                .filter(label -> reply.integer("current_state.id") != ACTIVE));
    }
}
