/** Behaviour trees with the semantics of BehaviorTree.CPP and Nav2. Not API. */
@NullMarked
package merlin4j.executive.internal.tree;

import org.jspecify.annotations.NullMarked;
