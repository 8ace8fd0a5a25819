package merlin4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run told: its events, as JSON lines, and its complaints. */
public interface Transcript {
    String out();

    String err();

    /** Every number is a double. */
    static Map<String, Object> json(String line) {
        return new Gson().fromJson(line, new TypeToken<Map<String, Object>>() {});
    }

    default List<Map<String, Object>> events(String... kinds) {
        return out().lines()
                .map(Transcript::json)
                .filter(event -> kinds.length == 0 || List.of(kinds).contains(event.get("event")))
                .toList();
    }

    /** Each event of these kinds as its subject, followed by its outcome and cause if it has them. */
    default List<String> story(String... kinds) {
        return events(kinds).stream()
                .map(event -> Stream.of("step", "goal", "text", "when", "outcome", "cause")
                        .map(event::get)
                        .filter(Objects::nonNull)
                        .map(Object::toString)
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    default List<Double> times(String kind) {
        return events(kind).stream()
                .map(event -> (Double) Objects.requireNonNull(event.get("time")))
                .toList();
    }

    default Map<String, Object> last() {
        List<Map<String, Object>> all = events();
        assertThat(all).as(err()).isNotEmpty();
        assertThat(all.get(all.size() - 1)).containsEntry("event", "mission_finished");
        return all.get(all.size() - 1);
    }

    default List<String> facts(String prefix) {
        return ((List<?>) Objects.requireNonNull(last().get("facts")))
                .stream()
                        .map(Object::toString)
                        .filter(fact -> fact.startsWith(prefix))
                        .toList();
    }
}
