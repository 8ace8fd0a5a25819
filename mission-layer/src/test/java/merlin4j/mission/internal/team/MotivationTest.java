package merlin4j.mission.internal.team;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import merlin4j.mission.spi.team.Alliance;
import org.junit.jupiter.api.Test;

/** Values worked out from the formulas, with δ_fast 10, δ_slow 1, τ 3, φ 8, ψ 20 and λ 50, at one update a second. */
class MotivationTest {
    private static final OptionalDouble FREE = OptionalDouble.of(0);

    private final Motivation motivation = new Motivation(new Alliance(100, 1, 10, 1, 30, 1, 3, 8, 20, 50, 0.25, 8));

    /** The levels at seconds 1 to {@code count}, with these robots heard at these seconds. */
    private List<Double> levels(int count, IntFunction<String> heard) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(second -> {
                    if (!heard.apply(second).isEmpty()) {
                        motivation.heard(heard.apply(second), second);
                    }
                    return motivation.update(second, FREE, false, 0);
                })
                .toList();
    }

    @Test
    void aloneImpatienceIsFast() {
        assertThat(levels(3, second -> "")).containsExactly(10.0, 20.0, 30.0);
    }

    @Test
    void aDearerPlanGrowsItMoreSlowly() {
        assertThat(motivation.update(1, OptionalDouble.of(30), false, 0)).isEqualTo(5);
        assertThat(motivation.update(2, OptionalDouble.of(90), false, 0)).isEqualTo(7.5);
    }

    @Test
    void anotherRobotResetsItAndSlowsItUntilItHasBeenSilentForTau() {
        assertThat(levels(8, second -> second == 3 ? "b" : ""))
                .containsExactly(10.0, 20.0, 0.0, 1.0, 2.0, 3.0, 13.0, 23.0);
    }

    @Test
    void aRobotThatGoesOnForPhiIsNoLongerWaitedFor() {
        assertThat(levels(11, second -> "b")).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 17.0, 27.0, 37.0);
    }

    @Test
    void eachRobotResetsItOnlyOnce() {
        assertThat(levels(5, second -> List.of("", "b", "b", "c", "b", "c").get(second)))
                .containsExactly(0.0, 1.0, 0.0, 1.0, 2.0);
    }

    @Test
    void itIsZeroWhileNotApplicableOrSuppressed() {
        assertThat(List.of(
                        motivation.update(1, FREE, false, 0),
                        motivation.update(2, OptionalDouble.empty(), false, 0),
                        motivation.update(3, FREE, false, 0),
                        motivation.update(4, FREE, true, 0)))
                .containsExactly(10.0, 0.0, 10.0, 0.0);
    }

    @Test
    void itAcquiescesAfterPsiIfAnotherIsHeardAndAfterLambdaRegardless() {
        assertThat(motivation.update(21, FREE, false, 21)).isEqualTo(10);
        motivation.heard("b", 22);
        motivation.update(22, FREE, false, 19);
        assertThat(motivation.update(23, FREE, false, 20)).isEqualTo(1);
        assertThat(motivation.update(24, FREE, false, 21)).isZero();
        assertThat(motivation.update(50, FREE, false, 50)).isEqualTo(10);
        assertThat(motivation.update(51, FREE, false, 51)).isZero();
    }
}
