package merlin4j.executive.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Port;

/** The state that listens, with all of its options. */
public final class Listening {
    private Listening() {}

    /**
     * Listens and stores what was heard.
     *
     * @param last gets the last tag, or the sentence if it has none
     * @param each get the last tags, one each, in order
     */
    public static State state(
            Optional<Path> grammar, int attempts, boolean confirm, Optional<Key<String>> last, List<Key<String>> each) {
        return ComposedState.of(
                Set.of(Port.VOICE),
                context -> BodyContext.of(context)
                        .listen(grammar, attempts, confirm)
                        .map(heard -> {
                            List<String> tags = heard.tags();
                            int first = tags.size() - each.size();
                            if (first < 0) {
                                throw new AbortException(
                                        Cause.CONDITION_UNMET,
                                        "'" + heard.text() + "' gave " + tags.size() + " tags, and " + each.size()
                                                + " are needed");
                            }
                            List<Map<String, String>> orders = Orders.of(tags);
                            if (!orders.isEmpty()
                                    || context.blackboard()
                                            .find(new Key<>(Orders.ALL, Object.class))
                                            .flatMap(old -> Orders.read(old.toString()))
                                            .isPresent()) {
                                context.blackboard().put(new Key<>(Orders.ALL, String.class), Orders.write(orders));
                            }
                            orders.stream()
                                    .limit(1)
                                    .forEach(order -> order.forEach((slot, value) ->
                                            context.blackboard().put(new Key<>(slot, String.class), value)));
                            last.ifPresent(key -> context.blackboard()
                                    .put(key, tags.isEmpty() ? heard.text() : tags.get(tags.size() - 1)));
                            for (int i = 0; i < each.size(); i++) {
                                context.blackboard().put(each.get(i), tags.get(first + i));
                            }
                            return heard;
                        }));
    }
}
