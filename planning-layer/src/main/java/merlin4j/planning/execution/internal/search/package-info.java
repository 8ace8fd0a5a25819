/** Going to look for what a goal needs and the robot does not know the place of. */
@NullMarked
package merlin4j.planning.execution.internal.search;

import org.jspecify.annotations.NullMarked;
