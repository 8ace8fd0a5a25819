/** Robots, their goals and their missions. Start at {@link merlin4j.mission.Robot}. */
@NullMarked
package merlin4j.mission;

import org.jspecify.annotations.NullMarked;
