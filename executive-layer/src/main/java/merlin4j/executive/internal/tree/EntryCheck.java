package merlin4j.executive.internal.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.internal.tree.NodeDefinition.Access;
import merlin4j.executive.internal.tree.NodeDefinition.Use;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;

/** Finds the ports and the scripts of a tree that will never get a value, by following each entry through the subtrees. */
final class EntryCheck {
    private record Located(NodeDefinition node, Use use, Scope scope) {}

    private final Predicate<String> provided;
    private final List<Located> uses = new ArrayList<>();
    private final Set<String> written = new HashSet<>();
    private int nodes;

    /** {@code provided} knows the names that have a value outside the tree. */
    EntryCheck(TreeDefinition tree, Predicate<String> provided) {
        this.provided = provided;
        collect(tree.top(), Scope.top(tree.distinct()));
    }

    /** Keys that differ only in case are entries of their own where the tree writes both. */
    static Set<String> distinctSpellings(NodeDefinition top) {
        Set<String> mentioned = keys(top, any -> true).collect(Collectors.toSet());
        Stream<String> remapped = top.all()
                .filter(node -> node.kind() == NodeKind.SUBTREE)
                .flatMap(call -> call.ports().keySet().stream())
                .filter(mentioned::contains);
        return Stream.concat(keys(top, Access.WRITES::equals), remapped)
                .collect(Collectors.groupingBy(Names::fold, Collectors.toSet()))
                .values()
                .stream()
                .filter(spellings -> spellings.size() > 1)
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    private static Stream<String> keys(NodeDefinition top, Predicate<Access> wanted) {
        return top.all()
                .flatMap(node -> node.uses().stream())
                .filter(use -> wanted.test(use.access()))
                .map(use -> use.key().replaceFirst("^@", ""));
    }

    private void collect(NodeDefinition node, Scope scope) {
        for (Use use : node.uses()) {
            uses.add(new Located(node, use, scope));
            if (use.access() == Access.WRITES || use.access() == Access.MAY_WRITE) {
                written.add(scope.homeOf(use.key()).id());
            }
        }
        Scope inner = node.kind() == NodeKind.SUBTREE ? scope.inside(node, nodes++) : scope;
        node.children().forEach(child -> collect(child, inner));
    }

    private boolean getsValue(Scope.Home home) {
        return written.contains(home.id())
                || home.given().isPresent()
                || (home.scope().isTop() && provided.test(home.key()));
    }

    /** An entry that nothing in sight writes is only warned of, since a program may put it on the robot's blackboard. */
    void report(Diagnostics diagnostics) {
        Set<Use> reported = new HashSet<>();
        for (Located located : uses) {
            Use use = located.use();
            Scope.Home home = located.scope().homeOf(use.key());
            boolean atTop = getsValue(located.scope().homeOf("@" + use.key()));
            if (use.access() == Access.LACKS && !atTop && reported.add(use)) {
                diagnostics.add(use.place()
                        .error(
                                located.node().name() + " needs its port '" + use.key() + "', which never gets a value",
                                "Give it here, or give it a default under 'leaves'."));
            } else if ((use.access() == Access.NEEDS || (use.access() == Access.NEEDS_HERE_OR_AT_TOP && !atTop))
                    && !getsValue(home)
                    && reported.add(use)) {
                diagnostics.warn(
                        use.place(),
                        located.node().name() + " needs the entry '" + use.key() + "', which never gets a value",
                        home.scope().isTop()
                                ? "Set it in the tree, or under 'blackboard' in the mission."
                                : "Remap it where the subtree is called.");
            }
        }
    }
}
