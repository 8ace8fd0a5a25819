package merlin4j.executive.internal.tree.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import merlin4j.reactive.AbortException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest implements Script.Scope {
    private final Map<String, Value> entries =
            new HashMap<>(Map.of("n", Value.spelled("3"), "agent", Value.spelled("007"), "on", Value.spelled("true")));

    @Override
    public Optional<Value> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    @Override
    public void set(String key, Value value) {
        entries.put(key, value);
    }

    @Override
    public Value answer(Script.Question question) {
        return Value.string(question.asking() + question.pddl());
    }

    private String run(String script) {
        return Script.parse(new Source("s", script).whole()).run(this).text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            1 + 2 * 3 - 4 / 8 # 6.5
            10 - 3 - 2 # 5
            -(1 + 2) * -n # 9
            0.1 + 0.2 # 0.3
            0x1F + 1e2 + 2.5E-1 # 131.25
            5 & 3 | 8 ^ 1 # 8
            ~5 # -6
            6 & 3 == 2 # 1
            1 < n <= 3 # 1
            1 < n < 3 # 0
            0.1 + 0.2 == 0.3 # 1
            true && !false # 1
            0 && 1 || on # 1
            'a' + 'b' .. 1 # ab1
            1..2 # 12
            '1' + '2' # 12
            'abc' < 'abd' # 1
            '3.0' == n # 1
            '3.0' == '3' # 0
            agent == 'bond' # 0
            'agent ' .. agent # agent 007
            n > 2 ? 'many' : n > 1 ? 'two' : 'one' # many
            '' ? 1 : 2 # 2
            a := b := 2; a *= b;; a -= 1; a /= 2; a # 1.5
            s := 'x'; s += 'y'; s # xy
            n = n + 1 n # 4
            holds('(a)') .. count('(b ?x)') # HOLDS(a)COUNT(b ?x)
            """)
    void aScriptGivesTheValueOfItsLastStatement(String script, String value) {
        assertThat(run(script)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            " " # expected a value, found the end of the script
            (1 + 2 # expected ')'
            a := 'open # s:1:6: this string is not closed
            1. + 2 # '1.' is not a number
            0x # '0x' is not a number
            12abc # '12abc' is not a number
            1e999 # is not a number
            n + 1 = 4 # To compare, write '=='
            {n} > 1 # without braces
            n ? 1 # expected ':'
            hold('(a)') # Did you mean 'holds'
            holds('(at ' .. n .. ')') # takes one string of PDDL
            """)
    void aMistakeIsRefusedAtItsPlace(String script, String message) {
        assertThatThrownBy(() -> run(script)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            missing + 1 # 'missing' has no value yet
            fresh = 1 # ':=' gives it its first
            'a' * 2 # 'a' is not a number
            'a' && 1 # 'a' is neither true nor false
            1.5 & 1 # not a whole number
            n / 0 # 3 is divided by zero
            1e300 * 1e300 # grows too large
            """)
    void whatCannotBeWorkedOutAbortsWithItsReason(String script, String message) {
        assertThatThrownBy(() -> run(script)).isInstanceOf(AbortException.class).hasMessageContaining(message);
    }

    @Test
    void depthLengthAndStringsHaveLimits() {
        assertThatThrownBy(() -> run("(".repeat(900) + "1")).hasMessageContaining("deeper than the limit of 50");
        assertThatThrownBy(() -> run("-".repeat(900) + "1")).hasMessageContaining("deeper than the limit of 50");
        assertThatThrownBy(() -> run("1+".repeat(5000) + "1")).hasMessageContaining("than the limit of 2000");
        assertThatThrownBy(() -> run("1".repeat(100_000))).hasMessageContaining("is not a number");
        assertThatThrownBy(() -> run("s:='x';" + "s+=s;".repeat(40))).hasMessageContaining("limit of 65536");
        assertThat(run("1+".repeat(999) + "1")).isEqualTo("1000");
    }

    @Test
    void anyTextIsRunOrRefusedAndNeverCrashes() {
        List<String> words = List.of(
                ("n on agent x @n 0 1 2.5 0x7 1e308 1e-320 9007199254740993 true 'a' '' ' ( ) ( ) + - * / .. . & | ^ ~ ! && || == != < <= > >="
                                + " ? : := = += -= *= /= ; holds( count é \uD83D \u0663 \\ \" {")
                        .split(" "));
        Random random = new Random(1);
        int[] fates = new int[3];
        for (int i = 0; i < 50_000; i++) {
            String script = Stream.generate(() -> words.get(random.nextInt(words.size())))
                    .limit(1 + random.nextInt(7))
                    .collect(Collectors.joining(random.nextBoolean() ? " " : ""));
            try {
                run(script);
                fates[0]++;
            } catch (InputException refused) {
                fates[1]++;
            } catch (AbortException failed) {
                fates[2]++;
            }
        }
        assertThat(Stream.of(fates[0], fates[1], fates[2])).allMatch(count -> count > 500);
    }
}
