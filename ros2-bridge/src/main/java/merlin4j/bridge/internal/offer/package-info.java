/** What merlin4j serves on the ROS 2 graph. */
@NullMarked
package merlin4j.bridge.internal.offer;

import org.jspecify.annotations.NullMarked;
