/** Setting a robot up in a new place: its waypoints, their checks, and their way into the mission file. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.setup;

import org.jspecify.annotations.NullMarked;
