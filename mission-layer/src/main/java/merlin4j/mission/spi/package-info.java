/** What a mission file defines, and how steps are added to it. Free to change in any release. */
@NullMarked
package merlin4j.mission.spi;

import org.jspecify.annotations.NullMarked;
