package merlin4j.planning.execution.internal.search;

import java.util.List;
import java.util.Map;
import merlin4j.pddl.Atom;

/**
 * What a plan may assume.
 *
 * @param unknown to be tried in turn if there is no plan without: each unknown thing at its best place, and then at every place that is left
 * @param moved for each stale belief that is not the best place to look first, the fact that is
 */
public record Guesses(List<List<Atom>> unknown, Map<Atom, Atom> moved) {
    static final Guesses NONE = new Guesses(List.of(), Map.of());
}
