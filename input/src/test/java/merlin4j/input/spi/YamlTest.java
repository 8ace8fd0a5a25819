package merlin4j.input.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlTest {
    private static final Section POINT = Section.named("point").keys(Shape.Scalar.NUMBER, "x", "y");

    private static Yaml parse(String text) {
        return Yaml.parse(new Source("m.yaml", text));
    }

    @Test
    void wordsThatYamlWouldConvertStayNames() {
        assertThat(parse("[no, On, 1, null]").list()).extracting(Yaml::name).containsExactly("no", "on", "1", "null");
    }

    @ParameterizedTest
    @CsvSource({"500ms,500", "10s,10000", "2m,120000", "1.5,1500", "'\"3 s\"',3000", "1h,3600000"})
    void durationsTakeUnits(String text, long millis) {
        assertThat(parse(text).duration()).isEqualTo(Duration.ofMillis(millis));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{x: 1,5, y: 2}|1:7: a comma inside { } starts a new key",
                "{x: 1, X: 2}|1:8: duplicate key 'X'",
                "{x: 1, yy: 2}|1:8: unknown key 'yy'",
                "{x: [1|not valid YAML",
                "x: !Careful now|1:4: YAML tags are not supported",
                "x: !include [a]|1:4: YAML tags are not supported",
                "{x: 1, {y}: 2}|1:8: expected a single value, found a map",
                "x: \"a\\UFFFFFFFF\"|1:6: not valid YAML: this escape stands for no character",
                "x: \"\\x|1:5: not valid YAML: this escape stands for no character",
                "{<<: {x: 1}, <<: {y: 2}}|1:14: duplicate key '<<'",
                "{<<: base, x: 1}|1:6: '<<' merges a map",
                "&a {x: *a}|refers to a value that holds it"
            })
    void whatIsAmbiguousOrBrokenIsNamed(String text, String message) {
        assertThatThrownBy(() -> parse(text).allow(POINT)).hasMessageContaining(message);
    }

    @Test
    void aliasesThatMultiplyAndDeepNestingAreRefused() {
        String bomb = "a0: &a0 [x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> parse(bomb)).hasMessageContaining("the limit of 2,000,000 values");
        assertThatThrownBy(() -> parse("[".repeat(5000))).hasMessageContaining("deeper than the limit");
    }

    @Test
    void aPlaceInsideFoldedTextIsTracedToTheFile() {
        Excerpt text = parse("goal: >\n  (and (a)\n  (wrong))\n").get("goal").excerpt();
        assertThat(text.at(text.text().indexOf("wrong")).error("bad")).hasMessageStartingWith("m.yaml:3:4: bad");
    }

    @Test
    void aMergeKeyFillsInWhatAMapLacks() {
        Yaml second =
                parse("[&a {x: 1, y: 2}, {<<: *a, y: !!int 3}]").list().get(1).allow(POINT);
        assertThat(second.get("x").count()).isEqualTo(1);
        assertThat(second.get("y").count()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"<<", "!!merge <<"})
    void mergedKeysStandWhereTheMergeDoesEvenIfOverriddenInAnotherCase(String merge) {
        Yaml second = parse("- &a {first: 1, second: 2}\n- " + merge + ": *a\n  third: ! '3'\n  SECOND: 4")
                .list()
                .get(1);
        assertThat(second.fields())
                .map(field -> field.key().name() + field.value().text())
                .containsExactly("first1", "second4", "third3");
    }

    @Test
    void nullAsProgramsWriteItIsAnEmptyListUnlessQuoted() {
        assertThat(parse("facts: null").items("facts")).isEmpty();
        assertThat(parse("facts: 'null'").items("facts")).hasSize(1);
    }

    @Test
    void aTabMayAlignTheRestOfAValueButNeverAKey() {
        assertThat(parse("goal: (and (a)\n\t\n \t(b))\n").get("goal").text()).isEqualTo("(and (a)\n(b))");
        assertThatThrownBy(() -> parse("a:\n  b: 1\n \tc: 2")).hasMessageStartingWith("m.yaml:3:");
        assertThatThrownBy(() -> parse("- a: (and (b)\n\t(c))")).hasMessageContainingAll("m.yaml:2:1", "TAB");
        assertThatThrownBy(() -> parse("a:\n\t- b")).hasMessageContainingAll("m.yaml:2:1", "TAB");
    }

    @Test
    void aSecondDocumentIsRefusedWhereItStarts() {
        assertThatThrownBy(() -> parse("---\na: 1\n---\nb: 2")).hasMessageStartingWith("m.yaml:3:1: a second YAML");
    }

    @Test
    void aliasesAreLimitedOnlyByWhatTheyStandFor() {
        assertThat(parse("[&a [x]" + ", *a".repeat(20_000) + "]").list()).hasSize(20_001);
    }
}
