/** The contract for everything that takes time, the event loop that runs it, and the robot's ports. */
@NullMarked
package merlin4j.reactive;

import org.jspecify.annotations.NullMarked;
