/** Fast DDS, as far as ROS 2 needs it. */
@NullMarked
package merlin4j.ros2.internal;

import org.jspecify.annotations.NullMarked;
