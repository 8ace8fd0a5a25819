package merlin4j.bridge.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import merlin4j.bridge.internal.MissionGoals;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.spi.Scenario;

/** Cancels the goals that a mission's process left running when it died. Those of other nodes go on. */
public final class Halt {
    /** A server's list of goals comes a moment after it is found. */
    private static final Duration STATUS_LAG = Duration.ofMillis(500);

    private static final Duration DISCOVERY = Duration.ofSeconds(4);

    private Halt() {}

    /** Gives why the goals are not known to have ended; empty once they have. */
    public static Optional<String> cancelAbandoned(Scenario scenario, Consumer<String> warnings)
            throws InterruptedException {
        RosSettings settings = RosSettings.of(scenario.settings());
        try (RosContext context = RosSettings.join(warnings)) {
            List<ActionClient> clients = MissionGoals.cancelAbandoned(scenario, settings.link(context));
            List<CompletableFuture<Boolean>> found = clients.stream()
                    .map(client -> client.awaitServer(DISCOVERY))
                    .toList();
            found.forEach(CompletableFuture::join);
            Thread.sleep(STATUS_LAG.toMillis());
            long start = System.nanoTime();
            while (clients.stream().anyMatch(client -> client.traffic().ours())
                    && System.nanoTime() - start
                            < settings.profile().stopWithin().toNanos()) {
                Thread.sleep(20);
            }
            return clients.stream()
                    .filter(client -> client.traffic().ours())
                    .findFirst()
                    .map(client -> client.name() + " has not stopped its goal")
                    .or(() -> clients.stream()
                            .filter(client -> settings.profile().navigate().equals(Optional.of(client.name()))
                                    && !client.isAvailable())
                            .findFirst()
                            .map(client -> "nobody serves " + client.name()));
        }
    }
}
