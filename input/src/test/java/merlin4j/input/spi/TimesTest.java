package merlin4j.input.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static Yaml typed(String text) {
        return Yaml.parse(new Source("m.yaml", "at: " + text)).get("at");
    }

    @ParameterizedTest
    @CsvSource({
        "8:00, 08:00",
        "08:00:15, 08:00:15",
        "8am, 08:00",
        "8:30 P.M., 20:30",
        "12am, 00:00",
        "Noon, 12:00",
        "24:00, 00:00"
    })
    void aTimeIsReadAsPeopleTypeIt(String text, LocalTime time) {
        assertThat(Times.timeOfDay(typed(text))).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "8.30", "0800", "13pm", "24:01", "8:60"})
    void aTimeThatCouldBeMisreadIsRefusedWithItsPlace(String text) {
        assertThatThrownBy(() -> Times.timeOfDay(typed(text)))
                .hasMessageContaining("m.yaml:1:5: '" + text + "' is not a time of day");
    }

    @ParameterizedTest
    @CsvSource({"Monday, 1", "thurs, 4", "Mon - Wed, 123", "fri to mon, 5671", "weekdays, 12345", "weekend, 67"})
    void daysAreNamedOneByOneOrAsARange(String text, String numbers) {
        assertThat(Times.days(typed(text)).stream()
                        .map(day -> String.valueOf(day.getValue()))
                        .collect(Collectors.joining()))
                .isEqualTo(numbers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lunes", "t", "mon-", "mon-wed-fri", "Mon, Thu"})
    void anyOtherDayIsRefused(String text) {
        assertThatThrownBy(() -> Times.days(typed(text)))
                .hasMessageContaining("'" + text + "' is not a day of the week");
    }

    @ParameterizedTest
    @ValueSource(strings = {"04/01/2027", "2027-02-30 07:00", "07:00"})
    void aDateThatIsAmbiguousOrDoesNotExistIsRefused(String text) {
        assertThatThrownBy(() -> Times.instant(typed(text), ZoneId.of("UTC")))
                .hasMessageContaining("Write 2027-01-04 07:00");
    }

    @Test
    void twentyFourHoursOfADayIsItsEnd() {
        assertThat(Times.instant(typed("2027-01-04 24:00"), ZoneId.of("UTC"))).isEqualTo("2027-01-05T00:00:00Z");
    }
}
