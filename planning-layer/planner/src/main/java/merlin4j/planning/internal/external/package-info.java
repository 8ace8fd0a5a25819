/** Planners that are programs of their own. Not API. */
@NullMarked
package merlin4j.planning.internal.external;

import org.jspecify.annotations.NullMarked;
