/** The timetable, the clock that it follows, and the record of duties. Free to change in any release. */
@NullMarked
package merlin4j.mission.spi.schedule;

import org.jspecify.annotations.NullMarked;
