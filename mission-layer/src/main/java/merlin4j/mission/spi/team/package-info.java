/** One robot's part in a team, and what robots say to each other. Free to change in any release. */
@NullMarked
package merlin4j.mission.spi.team;

import org.jspecify.annotations.NullMarked;
