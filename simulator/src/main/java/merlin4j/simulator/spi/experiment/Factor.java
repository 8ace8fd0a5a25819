package merlin4j.simulator.spi.experiment;

import java.util.List;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;

/** A key that an experiment varies, and its values. {@code planner} and {@code seed} are no keys of the file. */
public record Factor(Yaml key, List<Yaml> values) {
    static final String PLANNER = "planner";
    static final String SEED = "seed";

    /** Reads {@code KEY=A,B}. The values are the items of a YAML list, so brackets and quotes keep a comma inside one. */
    public static Factor parse(String option, String text) {
        int equals = text.indexOf('=');
        if (equals <= 0 || text.substring(equals + 1).isBlank()) {
            throw new UsageException(option + " takes KEY=A,B, such as execution.attempts=1,5, and not '" + text + "'");
        }
        Assignment list =
                Assignment.parse(option, text.substring(0, equals + 1) + "[" + text.substring(equals + 1) + "]");
        return new Factor(list.key(), list.value().list());
    }

    public String name() {
        return Names.fold(key.text());
    }
}
