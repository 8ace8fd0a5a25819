package merlin4j.mission.internal.yaml;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.listOf;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;

/** The keys that a step may have. */
public final class StepKeys {
    public static final Shape.Reference BODY = new Shape.Reference("body");

    static final Section LISTEN = Section.named("listen")
            .key("grammar", TEXT)
            .key("into", oneOrMore(TEXT))
            .key("attempts", NUMBER)
            .key("confirm", FLAG);

    /** What a step does; it has one of these. */
    static final Section VERBS = Section.named("step")
            .key("achieve", TEXT, "Plan and act until this PDDL condition holds.")
            .key("navigate", TEXT, "Go to a waypoint.")
            .key("say", TEXT, "Speak.")
            .key("listen", anyOf(TEXT, NOTHING, LISTEN))
            .key("wait", TEXT, "A duration, or a PDDL condition to wait for.")
            .key("require", TEXT, "Abort unless this PDDL condition holds.")
            .keys(oneOrMore(TEXT), "add", "remove")
            .key("find", TEXT, "Set a value for each variable of this condition.")
            .key("count", TEXT, "Count the answers to this condition, 'into' a value.")
            .key("for_each", TEXT, "A condition with variables, or $orders; the steps go under 'do'.")
            .key("switch", TEXT, "Choose among 'cases' by this text.")
            .key("set", mapOf(TEXT), "Put texts on the blackboard.")
            .key("repeat", TEXT, "A count, or 'forever'; the steps go under 'do'.")
            .key("parallel", listOf(BODY))
            .key("states", mapOf(BODY))
            .key("tree", TEXT, "A file of BehaviorTree.CPP's or BT Studio's; FILE#ID names one of its trees.")
            .key("class", TEXT, "A Java class that implements State or BlockingAction.")
            .key("do", BODY);

    static final Section OF_VERBS =
            Section.EMPTY.key("into", TEXT).key("cases", mapOf(BODY)).key("otherwise", BODY);

    static final Section OPTIONS = Section.EMPTY
            .key("timeout", DURATION)
            .key("retry", NUMBER)
            .key("cancel_after", DURATION)
            .key(
                    "uninterruptible",
                    FLAG,
                    "It cannot be taken back: it finishes despite a cancel, and is done at most once.")
            .key("uses", oneOrMore(TEXT), "Resources that no two steps of a plan use at once.")
            .key("verify", BODY, "Looks whether a step in doubt was done.");
    static final Section OF_STATE = Section.EMPTY.key("next", anyOf(TEXT, mapOf(TEXT)));
    static final Section PORT = Section.named("port")
            .key("type", TEXT, "text, number, integer, flag or duration.")
            .key("direction", TEXT, "in, out or inout.")
            .key("default", TEXT);
    static final Section OF_LEAF =
            Section.EMPTY.key("ports", anyOf(TEXT, listOf(TEXT), mapOf(anyOf(NOTHING, TEXT, PORT))));

    private StepKeys() {}

    /** All that a step may have in one place or another. */
    public static Section anywhere(Section moreVerbs) {
        return VERBS.and(moreVerbs).and(OF_VERBS).and(OPTIONS).and(OF_STATE).and(OF_LEAF);
    }
}
