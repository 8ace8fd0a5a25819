package merlin4j.executive.internal.tree;

import static merlin4j.executive.spi.TreePort.Type.AMOUNT;
import static merlin4j.executive.spi.TreePort.Type.COUNT;
import static merlin4j.executive.spi.TreePort.Type.FLAG;
import static merlin4j.executive.spi.TreePort.Type.KEY;
import static merlin4j.executive.spi.TreePort.Type.NUMBER;
import static merlin4j.executive.spi.TreePort.Type.POSITIVE;
import static merlin4j.executive.spi.TreePort.Type.SCRIPT;
import static merlin4j.executive.spi.TreePort.Type.STATUS;
import static merlin4j.executive.spi.TreePort.Type.TEXT;
import static merlin4j.executive.spi.TreePort.optional;
import static merlin4j.executive.spi.TreePort.output;
import static merlin4j.executive.spi.TreePort.preset;
import static merlin4j.executive.spi.TreePort.required;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.TreePort;

/** The built-in nodes: their names in XML, how many children they take, and their ports. */
@SuppressWarnings("ImmutableEnumChecker") // The list of ports is unmodifiable, and holds records.
public enum NodeKind {
    SEQUENCE("Sequence", 1, Integer.MAX_VALUE),
    ASYNC_SEQUENCE("AsyncSequence", 1, Integer.MAX_VALUE),
    SEQUENCE_WITH_MEMORY("SequenceWithMemory", 1, Integer.MAX_VALUE),
    REACTIVE_SEQUENCE("ReactiveSequence", 1, Integer.MAX_VALUE),
    FALLBACK("Fallback", 1, Integer.MAX_VALUE),
    ASYNC_FALLBACK("AsyncFallback", 1, Integer.MAX_VALUE),
    REACTIVE_FALLBACK("ReactiveFallback", 1, Integer.MAX_VALUE),
    PARALLEL(
            "Parallel",
            1,
            Integer.MAX_VALUE,
            preset("success_count", NUMBER, "-1"),
            preset("failure_count", NUMBER, "1")),
    PARALLEL_ALL("ParallelAll", 1, Integer.MAX_VALUE, preset("max_failures", NUMBER, "1")),
    IF_THEN_ELSE("IfThenElse", 2, 3),
    WHILE_DO_ELSE("WhileDoElse", 2, 3),
    TRY_CATCH("TryCatch", 2, Integer.MAX_VALUE, preset("catch_on_halt", FLAG, "false")),
    SWITCH_2("Switch2", 3, 3, cases(2)),
    SWITCH_3("Switch3", 4, 4, cases(3)),
    SWITCH_4("Switch4", 5, 5, cases(4)),
    SWITCH_5("Switch5", 6, 6, cases(5)),
    SWITCH_6("Switch6", 7, 7, cases(6)),
    INVERTER("Inverter", 1, 1),
    FORCE_SUCCESS("ForceSuccess", 1, 1),
    FORCE_FAILURE("ForceFailure", 1, 1),
    REPEAT("Repeat", 1, 1, required("num_cycles", COUNT)),
    RETRY("RetryUntilSuccessful", 1, 1, required("num_attempts", COUNT)),
    KEEP_RUNNING("KeepRunningUntilFailure", 1, 1),
    TIMEOUT("Timeout", 1, 1, required("msec", AMOUNT)),
    DELAY("Delay", 1, 1, required("delay_msec", AMOUNT)),
    RUN_ONCE("RunOnce", 1, 1, preset("then_skip", FLAG, "true")),
    PRECONDITION("Precondition", 1, 1, required("if", SCRIPT), preset("else", STATUS, "FAILURE")),
    LOOP_INT("LoopInt", 1, 1, queue()),
    LOOP_DOUBLE("LoopDouble", 1, 1, queue()),
    LOOP_BOOL("LoopBool", 1, 1, queue()),
    LOOP_STRING("LoopString", 1, 1, queue()),
    SKIP_UNLESS_UPDATED("SkipUnlessUpdated", 1, 1, required("entry", KEY)),
    WAIT_VALUE_UPDATE("WaitValueUpdate", 1, 1, required("entry", KEY)),
    CHECK_INT("BlackboardCheckInt", 1, 1, comparison()),
    CHECK_DOUBLE("BlackboardCheckDouble", 1, 1, comparison()),
    CHECK_BOOL("BlackboardCheckBool", 1, 1, comparison()),
    CHECK_STRING("BlackboardCheckString", 1, 1, comparison()),
    ALWAYS_SUCCESS("AlwaysSuccess", 0, 0),
    ALWAYS_FAILURE("AlwaysFailure", 0, 0),
    SCRIPT_ACTION("Script", 0, 0, required("code", SCRIPT)),
    SCRIPT_CONDITION("ScriptCondition", 0, 0, required("code", SCRIPT)),
    SLEEP("Sleep", 0, 0, required("msec", AMOUNT)),
    SET_BLACKBOARD("SetBlackboard", 0, 0, required("value", TEXT), output("output_key", true)),
    UNSET_BLACKBOARD("UnsetBlackboard", 0, 0, required("key", KEY)),
    WAS_ENTRY_UPDATED("WasEntryUpdated", 0, 0, required("entry", KEY)),
    SUBTREE("SubTree", 0, 0, required("ID", TEXT)),

    // Nav2's, from here to the end.
    RECOVERY("RecoveryNode", 2, 2, preset("number_of_retries", AMOUNT, "1")),
    PIPELINE("PipelineSequence", 1, Integer.MAX_VALUE),
    NONBLOCKING("NonblockingSequence", 1, Integer.MAX_VALUE),
    PERSISTENT(
            "PersistentSequence",
            1,
            Integer.MAX_VALUE,
            new TreePort("current_child_idx", AMOUNT, TreePort.Direction.IN_OUT, Optional.empty(), true)),
    ROUND_ROBIN("RoundRobin", 1, Integer.MAX_VALUE, preset("wrap_around", FLAG, "true")),
    PAUSE_RESUME(
            "PauseResumeController",
            1,
            4,
            optional("paused", SCRIPT),
            optional("pause_service_name", TEXT),
            optional("resume_service_name", TEXT)),
    RATE("RateController", 1, 1, preset("hz", POSITIVE, "10")),
    DISTANCE(
            "DistanceController",
            1,
            1,
            preset("distance", AMOUNT, "1.0"),
            optional("global_frame", TEXT),
            optional("robot_base_frame", TEXT)),
    SPEED(
            "SpeedController",
            1,
            1,
            preset("min_rate", POSITIVE, "0.1"),
            preset("max_rate", POSITIVE, "1.0"),
            preset("min_speed", AMOUNT, "0.0"),
            preset("max_speed", AMOUNT, "0.5"),
            optional("filter_duration", AMOUNT),
            optional("goal", TEXT),
            optional("goals", TEXT)),
    GOAL_UPDATED("GoalUpdatedController", 1, 1, optional("goal", TEXT), optional("goals", TEXT)),
    GOAL_UPDATER(
            "GoalUpdater",
            1,
            1,
            optional("input_goal", TEXT),
            optional("input_goals", TEXT),
            output("output_goal", false),
            output("output_goals", false)),
    SINGLE_TRIGGER("SingleTrigger", 1, 1),
    PATH_LONGER(
            "PathLongerOnApproach",
            1,
            1,
            optional("path", TEXT),
            preset("prox_len", AMOUNT, "3.0"),
            preset("length_factor", AMOUNT, "2.0"));

    /** The spellings of BehaviorTree.CPP's earlier versions, and BT Studio's. */
    private static final Map<String, String> OTHER_SPELLINGS = Map.of(
            "SequenceStar", "SequenceWithMemory",
            "RetryUntilSuccesful", "RetryUntilSuccessful",
            "SubTreePlus", "SubTree",
            "success_threshold", "success_count",
            "threshold", "success_count",
            "failure_threshold", "failure_count",
            "delay_ms", "delay_msec");

    private static final Set<NodeKind> POLLING = EnumSet.of(
            REACTIVE_SEQUENCE,
            REACTIVE_FALLBACK,
            WHILE_DO_ELSE,
            SWITCH_2,
            SWITCH_3,
            SWITCH_4,
            SWITCH_5,
            SWITCH_6,
            KEEP_RUNNING,
            CHECK_INT,
            CHECK_DOUBLE,
            CHECK_BOOL,
            CHECK_STRING,
            PIPELINE,
            NONBLOCKING,
            PERSISTENT,
            PAUSE_RESUME,
            RATE,
            DISTANCE,
            SPEED,
            GOAL_UPDATED,
            GOAL_UPDATER,
            PATH_LONGER);

    public final String tag;
    public final int fewestChildren;
    public final int mostChildren;
    public final List<TreePort> ports;

    NodeKind(String tag, int fewestChildren, int mostChildren, TreePort... ports) {
        this.tag = tag;
        this.fewestChildren = fewestChildren;
        this.mostChildren = mostChildren;
        this.ports = List.of(ports);
    }

    private static TreePort[] cases(int count) {
        return Stream.concat(
                        Stream.of(optional("variable", TEXT)),
                        IntStream.rangeClosed(1, count).mapToObj(number -> optional("case_" + number, TEXT)))
                .toArray(TreePort[]::new);
    }

    private static TreePort[] queue() {
        return new TreePort[] {required("queue", TEXT), output("value", false), preset("if_empty", STATUS, "SUCCESS")};
    }

    private static TreePort[] comparison() {
        return new TreePort[] {
            required("value_A", TEXT), required("value_B", TEXT), preset("return_on_mismatch", STATUS, "FAILURE")
        };
    }

    /** The present spelling of a node or a port. */
    static String modern(String name) {
        return OTHER_SPELLINGS.getOrDefault(name, name);
    }

    static Optional<NodeKind> tagged(String tag) {
        return Arrays.stream(values())
                .filter(kind -> kind.tag.equalsIgnoreCase(modern(tag)))
                .findFirst();
    }

    /** Whether BehaviorTree.CPP 4 has it built in. A file for its tools declares any other. */
    public boolean isStandard() {
        return compareTo(RECOVERY) < 0 && !tag.startsWith("BlackboardCheck");
    }

    /** Whether a leaf or a tree of the same name gives way to it. The others give way, for missions that are older than they. */
    boolean outranksLeaves() {
        return this == ALWAYS_SUCCESS || this == ALWAYS_FAILURE || this == SET_BLACKBOARD || this == SUBTREE;
    }

    TreePort.Type typeOf(String port) {
        return ports.stream()
                .filter(declared -> declared.name().equals(port))
                .findFirst()
                .orElseThrow()
                .type();
    }

    /** Of the items in a loop's queue. */
    TreePort.Type itemType() {
        return this == LOOP_INT
                ? TreePort.Type.INTEGER
                : this == LOOP_DOUBLE ? NUMBER : this == LOOP_BOOL ? FLAG : TEXT;
    }

    boolean polls() {
        return POLLING.contains(this);
    }
}
