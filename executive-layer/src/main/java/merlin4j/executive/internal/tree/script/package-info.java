/** The scripting language of behaviour trees. Not API. */
@NullMarked
package merlin4j.executive.internal.tree.script;

import org.jspecify.annotations.NullMarked;
