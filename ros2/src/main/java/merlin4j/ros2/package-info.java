/** A ROS 2 client library on Fast DDS. Start with {@link merlin4j.ros2.RosContext}. */
@NullMarked
package merlin4j.ros2;

import org.jspecify.annotations.NullMarked;
