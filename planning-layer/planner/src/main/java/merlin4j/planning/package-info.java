/** Planners, and the limits of carrying their plans out. */
@NullMarked
package merlin4j.planning;

import org.jspecify.annotations.NullMarked;
