/** States that use ROS 2 actions, services and topics. */
@NullMarked
package merlin4j.bridge;

import org.jspecify.annotations.NullMarked;
