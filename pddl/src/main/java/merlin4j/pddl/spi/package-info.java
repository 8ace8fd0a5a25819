/** The one meaning of PDDL, for the store, the planner and the executor. Free to change in any release. */
@NullMarked
package merlin4j.pddl.spi;

import org.jspecify.annotations.NullMarked;
