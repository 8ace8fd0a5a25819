package merlin4j.reactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.spi.Arbiter;
import merlin4j.reactive.spi.Lifecycle;
import org.junit.jupiter.api.Test;

class ArbiterTest {
    private final EventLoop loop = EventLoop.virtual();
    private final Events events = new Events(loop);
    private final Arbiter arbiter = new Arbiter(events);
    private final List<String> log = new ArrayList<>();

    private void use(int at, Port port, int priority, String name) {
        Skill<Done> work = Skills.of(() -> log.add(name + "@" + (int) loop.seconds()))
                .then(done -> Skills.sleep(Duration.ofSeconds(10)));
        loop.after(
                Duration.ofSeconds(at),
                () -> loop.start(
                        arbiter.use(port, priority, work),
                        outcome -> log.add(name + " "
                                + (outcome instanceof Aborted<Done> abort ? abort.cause() : outcome.label()))));
    }

    private List<String> played() {
        loop.run(Skills.sleep(Duration.ofMinutes(5)));
        return log;
    }

    @Test
    void usersOfOnePortTakeTurnsAndOtherPortsDoNotWait() {
        use(0, Port.BASE, 0, "a");
        use(1, Port.BASE, 0, "b");
        use(2, Port.VOICE, 0, "c");
        assertThat(played()).contains("a@0", "b@10", "c@2");
    }

    @Test
    void aHigherPriorityInterruptsAndTheLowerStartsAgain() {
        use(0, Port.BASE, 0, "task");
        use(3, Port.BASE, 5, "avoid");
        assertThat(played()).containsSubsequence("task@0", "avoid@3", "task@13", "task succeeded");
    }

    @Test
    void theEmergencyStopAbortsTheBaseAndHoldsUntilReleased() {
        use(0, Port.BASE, 100, "moving");
        use(1, Port.BASE, 0, "queued");
        loop.after(Duration.ofSeconds(2), () -> arbiter.setEmergencyStop(true));
        use(20, Port.BASE, 100, "refused");
        loop.after(Duration.ofSeconds(30), () -> arbiter.setEmergencyStop(false));
        use(31, Port.BASE, 0, "later");
        assertThat(played())
                .containsExactlyInAnyOrder(
                        "moving@0", "moving safety", "queued safety", "refused safety", "later@31", "later succeeded");
    }

    @Test
    void aPartWithAFaultIsUnavailableAndSaysSo() {
        events.subscribe((time, event) -> log.add(event.toString()));
        Managed broken = new Managed() {
            @Override
            public Optional<String> fault() {
                return Optional.of("no power");
            }
        };
        assertThat(loop.run(arbiter.ifHealthy("base", broken, Skills.of(() -> log.add("ran")))))
                .isEqualTo(new Aborted<>(Cause.UNAVAILABLE, "no power"));
        assertThat(log).containsExactly(new HealthChanged("base", "no power").toString());
    }

    @Test
    void partsThatWereStartedAreShutDownWhenALaterOneFails() {
        record Part(String name, List<String> log) implements Managed {
            @Override
            public void activate() {
                log.add("activate " + Integer.parseInt(name));
            }

            @Override
            public void deactivate() {
                log.add("deactivate " + name);
            }

            @Override
            public void cleanUp() {
                log.add("clean " + name);
            }
        }
        assertThatThrownBy(() -> new Lifecycle().start(List.of(new Part("1", log), new Part("bad", log))))
                .isInstanceOf(NumberFormatException.class);
        assertThat(log).containsExactly("activate 1", "deactivate 1", "clean bad", "clean 1");
    }
}
