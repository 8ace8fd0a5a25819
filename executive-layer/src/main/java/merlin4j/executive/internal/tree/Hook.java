package merlin4j.executive.internal.tree;

/** The scripts that any node may have as attributes. The conditions stand in the order in which they are asked. */
public enum Hook {
    FAILURE_IF("_failureIf"),
    SUCCESS_IF("_successIf"),
    SKIP_IF("_skipIf"),
    WHILE("_while"),
    ON_SUCCESS("_onSuccess"),
    ON_FAILURE("_onFailure"),
    ON_HALTED("_onHalted"),
    POST("_post");

    public final String attribute;

    Hook(String attribute) {
        this.attribute = attribute;
    }
}
