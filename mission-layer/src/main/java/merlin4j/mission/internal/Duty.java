package merlin4j.mission.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Ledger;

/**
 * Work that the robot owes, as the ledger holds it.
 *
 * @param reaction the key of its reaction; empty for a goal
 * @param name that of its reaction, or the goal's condition
 * @param deadline on the ledger's clock; {@link Long#MAX_VALUE} if it has none
 */
record Duty(
        long id,
        String reaction,
        String name,
        Map<String, String> values,
        int priority,
        long deadline,
        boolean replaces) {
    private static final String PREFIX = "duty-";

    /** Oldest first. */
    static List<Duty> openIn(Ledger ledger) {
        return ledger.keys(PREFIX).stream()
                .map(key -> read(ledger.get(key).orElseThrow()))
                .sorted(Comparator.comparingLong(Duty::id))
                .toList();
    }

    private static Duty read(String text) {
        Map<String, String> fields = Fields.read(text);
        UnaryOperator<String> field = name -> fields.getOrDefault(name, "");
        return new Duty(
                Long.parseLong(field.apply("id")),
                field.apply("reaction"),
                field.apply("name"),
                Fields.read(field.apply("values")),
                Integer.parseInt(field.apply("priority")),
                Long.parseLong(field.apply("deadline")),
                Boolean.parseBoolean(field.apply("replaces")));
    }

    private String write() {
        return Fields.write(Map.of(
                "id",
                id,
                "reaction",
                reaction,
                "name",
                name,
                "values",
                Fields.write(values),
                "priority",
                priority,
                "deadline",
                deadline,
                "replaces",
                replaces));
    }

    String checkpointKey() {
        return Duties.CHECKPOINTS + id;
    }

    boolean isOpenIn(Ledger ledger) {
        return ledger.get(PREFIX + id).isPresent();
    }

    void stageIn(Ledger ledger) {
        ledger.stage(PREFIX + id, this::write);
    }

    void removeFrom(Ledger ledger) {
        ledger.stageRemoval(checkpointKey());
        ledger.remove(PREFIX + id);
    }

    PriorityScheduler.Rank rank() {
        return new PriorityScheduler.Rank(priority, deadline, replaces);
    }
}
