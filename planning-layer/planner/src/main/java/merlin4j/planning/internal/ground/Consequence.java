package merlin4j.planning.internal.ground;

/**
 * Ground effects under one condition. Here and in all ground code, a literal is twice a proposition's number, plus one
 * if it is negated.
 *
 * @param condition literals
 * @param adds propositions
 * @param deletes propositions
 */
public record Consequence(int[] condition, int[] adds, int[] deletes, NumberChange[] changes) {
    public static final NumberChange[] NO_CHANGES = {};
    public static final Consequence NOTHING = new Consequence(IntList.NONE, IntList.NONE, IntList.NONE, NO_CHANGES);

    public boolean isEmpty() {
        return adds.length + deletes.length + changes.length == 0;
    }
}
