/** Proves that there is no plan, and says why. Not API. */
@NullMarked
package merlin4j.planning.internal.explain;

import org.jspecify.annotations.NullMarked;
