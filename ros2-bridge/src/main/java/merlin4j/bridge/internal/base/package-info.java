/** A base, its localiser and its laser on the graph. Not API. */
@NullMarked
package merlin4j.bridge.internal.base;

import org.jspecify.annotations.NullMarked;
