package merlin4j.executive.internal.tree;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The built-in nodes: their names in XML, how many children they take, and their ports with any defaults. */
public enum NodeKind {
    SEQUENCE("Sequence", 1, Integer.MAX_VALUE),
    SEQUENCE_WITH_MEMORY("SequenceWithMemory", 1, Integer.MAX_VALUE),
    REACTIVE_SEQUENCE("ReactiveSequence", 1, Integer.MAX_VALUE),
    FALLBACK("Fallback", 1, Integer.MAX_VALUE),
    REACTIVE_FALLBACK("ReactiveFallback", 1, Integer.MAX_VALUE),
    PARALLEL("Parallel", 1, Integer.MAX_VALUE, "success_count=-1 failure_count=1"),
    IF_THEN_ELSE("IfThenElse", 2, 3),
    RECOVERY("RecoveryNode", 2, 2, "number_of_retries=1"),
    PIPELINE("PipelineSequence", 1, Integer.MAX_VALUE),
    ROUND_ROBIN("RoundRobin", 1, Integer.MAX_VALUE),
    INVERTER("Inverter", 1, 1),
    FORCE_SUCCESS("ForceSuccess", 1, 1),
    FORCE_FAILURE("ForceFailure", 1, 1),
    REPEAT("Repeat", 1, 1, "num_cycles"),
    RETRY("RetryUntilSuccessful", 1, 1, "num_attempts"),
    KEEP_RUNNING("KeepRunningUntilFailure", 1, 1),
    TIMEOUT("Timeout", 1, 1, "msec"),
    DELAY("Delay", 1, 1, "delay_msec"),
    RATE("RateController", 1, 1, "hz=10"),
    ALWAYS_SUCCESS("AlwaysSuccess", 0, 0),
    ALWAYS_FAILURE("AlwaysFailure", 0, 0),
    SET_BLACKBOARD("SetBlackboard", 0, 0, "value output_key"),
    SUBTREE("SubTree", 0, 0, "ID");

    private static final Map<String, String> VERSION_3 = Map.of(
            "SequenceStar",
            "SequenceWithMemory",
            "RetryUntilSuccesful",
            "RetryUntilSuccessful",
            "SubTreePlus",
            "SubTree",
            "success_threshold",
            "success_count",
            "threshold",
            "success_count",
            "failure_threshold",
            "failure_count");

    public final String tag;
    public final int fewestChildren;
    public final int mostChildren;
    private final String ports;

    NodeKind(String tag, int fewestChildren, int mostChildren) {
        this(tag, fewestChildren, mostChildren, "");
    }

    NodeKind(String tag, int fewestChildren, int mostChildren, String ports) {
        this.tag = tag;
        this.fewestChildren = fewestChildren;
        this.mostChildren = mostChildren;
        this.ports = ports;
    }

    /** The present spelling of a node or a port. */
    static String modern(String name) {
        return VERSION_3.getOrDefault(name, name);
    }

    static Optional<NodeKind> tagged(String tag) {
        return Arrays.stream(values())
                .filter(kind -> kind.tag.equalsIgnoreCase(modern(tag)))
                .findFirst();
    }

    /** Each port with its default, which is empty where the port must be given. */
    public Map<String, String> ports() {
        Map<String, String> defaults = new LinkedHashMap<>();
        Pattern.compile("(\\w+)=?(\\S*)")
                .matcher(ports)
                .results()
                .forEach(port -> defaults.put(port.group(1), port.group(2)));
        return defaults;
    }

    /** Whether it must be ticked even when nothing beneath it has ended. */
    boolean polls() {
        return this == REACTIVE_SEQUENCE
                || this == REACTIVE_FALLBACK
                || this == PIPELINE
                || this == RATE
                || this == KEEP_RUNNING;
    }
}
