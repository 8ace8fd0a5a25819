package merlin4j.bridge.internal.offer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.Cause;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skills;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.ServiceClient;
import org.junit.jupiter.api.Test;

class SpeechServicesTest {
    private static final Duration WAIT = Duration.ofSeconds(60);

    @Test
    void listeningCalibratesOnlyWhenAGoalOrTheServiceAsks() {
        List<String> done = new ArrayList<>();
        try (EventLoop loop = EventLoop.real();
                RosContext context = new RosContext(RosConfig.local(70), warning -> {})) {
            RosLink link = new RosLink(context.node("test"), WAIT, WAIT);
            SpeechServices.offerListening(
                    new ServerNode(link.node(), loop, done::add),
                    "listen_once",
                    Skills.of(() -> done.add("listen")).map(nothing -> new Listener.Heard("go", List.of())),
                    Skills.of(() -> done.add("calibrate")));
            ActionClient listen = link.actionClient("/listen_once", RosProfile.LISTEN_TYPE);
            ServiceClient calibrate = link.serviceClient("/calibrate_listening", "std_srvs/Empty");
            loop.run(link.goal(listen, listen.type().goal().create().with("calibrate", true), Cause.ERROR)
                    .then(heard ->
                            link.goal(listen, listen.type().goal().create().with("calibrate", false), Cause.ERROR))
                    .then(heard ->
                            link.request(calibrate, calibrate.type().request().create())));
        }
        assertThat(done).containsExactly("calibrate", "listen", "listen", "calibrate");
    }
}
