package merlin4j.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CancelAllTest {
    @Test
    void aRequestThatIsGivenUpIsForgotten() {
        try (RosContext context = new RosContext(RosConfig.local(83), warning -> {})) {
            CompletableFuture<Integer> stopping = context.node("robot")
                    .actionClient("count", context.interfaces().action("test_msgs/Count"))
                    .cancelAll(Duration.ofMinutes(1));
            assertThat(context.calls).hasSize(1);
            stopping.cancel(false);
            assertThat(context.calls).isEmpty();
        }
    }
}
