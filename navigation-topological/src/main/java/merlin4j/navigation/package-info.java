/** Waypoints, routes between them, occupancy maps, and a simulated base that drives them. */
@NullMarked
package merlin4j.navigation;

import org.jspecify.annotations.NullMarked;
