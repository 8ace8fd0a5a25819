/** Sharing tasks among robots with ALLIANCE, by broadcast alone. Not API. */
@NullMarked
package merlin4j.mission.internal.team;

import org.jspecify.annotations.NullMarked;
