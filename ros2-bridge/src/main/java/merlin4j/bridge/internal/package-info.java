/** The robot's ports over ROS 2, and what a mission file says of them. */
@NullMarked
package merlin4j.bridge.internal;

import org.jspecify.annotations.NullMarked;
