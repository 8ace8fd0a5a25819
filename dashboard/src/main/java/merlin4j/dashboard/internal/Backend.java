package merlin4j.dashboard.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.runtime.spi.deploy.RosPackage;

/** What a page can ask about and do: a live robot, a store alone, or a recording. */
public interface Backend {
    /** What the page should offer. */
    Map<String, Object> about();

    /** A recording gives the knowledge at {@code time}; the others, what is known now. */
    Snapshot knowledge(double time);

    /** The commits up to then, oldest first. */
    List<Commit> history(double time);

    /** Carries out a command of the page, and returns its reply. */
    Object command(String name, Request request);

    /** For Prometheus; empty without a robot at work. */
    default Optional<byte[]> metrics() throws IOException {
        return Optional.empty();
    }

    /** The mission as it is saved, for a robot; empty without one. */
    default Optional<RosPackage> rosPackage() {
        return Optional.empty();
    }

    /** An empty reply, with what is done only once it is sent, because that closes the server. */
    record LastReply(Runnable afterwards) {}

    /** The fields that came with a command. */
    record Request(Map<?, ?> fields) {
        String text(String key) {
            return Objects.toString(fields.get(key), "");
        }

        boolean isTrue(String key) {
            return Objects.equals(fields.get(key), true);
        }

        /** Anything but true or false is refused, so that a malformed request releases nothing. */
        boolean flag(String key) {
            if (fields.get(key) instanceof Boolean flag) {
                return flag;
            }
            throw new UsageException("'" + key + "' must be true or false");
        }

        List<Request> items(String key) {
            return fields.get(key) instanceof List<?> items
                    ? items.stream()
                            .map(item -> new Request(item instanceof Map<?, ?> inner ? inner : Map.of()))
                            .toList()
                    : List.of();
        }

        double numberBetween(String key, double least, double most) {
            double number = number(key, Double.NaN);
            if (!(number >= least && number <= most)) {
                throw new UsageException("'" + key + "' must be a number from " + Quantities.format(least) + " to "
                        + Quantities.format(most));
            }
            return number;
        }

        double number(String key, double otherwise) {
            return fields.get(key) instanceof Double number ? number : otherwise;
        }
    }
}
