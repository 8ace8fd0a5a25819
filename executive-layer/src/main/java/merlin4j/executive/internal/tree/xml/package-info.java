/** The files that behaviour trees come in. Not API. */
@NullMarked
package merlin4j.executive.internal.tree.xml;

import org.jspecify.annotations.NullMarked;
