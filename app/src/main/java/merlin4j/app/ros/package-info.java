/** The command line's and the mission file's side of ROS 2. Not API. */
@NullMarked
package merlin4j.app.ros;

import org.jspecify.annotations.NullMarked;
